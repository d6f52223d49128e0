package dev.perennial.gateway.plan;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.report.SubscriptionRow;
import dev.perennial.gateway.api.PlanBody;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pager;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Sheet;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Visit;
import dev.perennial.platform.web.Errors;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

@Singleton
class PlanPages implements Pages.OfDashboard {
    private static final String LIST = "/dashboard/plans";

    @CheckedTemplate(basePath = "plans")
    static class Templates {
        static native TemplateInstance list(Frame frame, List<PlanBody> plans, Pager pager);

        static native TemplateInstance one(
                Frame frame, PlanBody plan, List<ScheduleView> schedules, SubscriptionRow.Page subscriptions);

        static native TemplateInstance builder(
                Frame frame, Draft draft, List<Preview> previews, List<String> missing, String problem);
    }

    @Override
    public void addTo(Site site) {
        site.get(LIST, this::list);
        site.get(LIST + "/new", visit -> builder(visit, Draft.blank(), 200, ""));
        site.post(LIST + "/new", this::edit);
        site.get(LIST + "/:id", this::one);
        site.sheet(LIST + "/:id/deactivate", this::offerDeactivation, this::deactivate);
    }

    private Outcome list(Visit visit) {
        var page = visit.api().get(Pager.request(visit, Url.of("/api/subscription-plans")), PlanBody.Listed.class);
        return Outcome.show(
                Templates.list(visit.frame(), page.rows(), Pager.of(visit, Url.of(LIST), page.nextPageToken())));
    }

    private Outcome one(Visit visit) {
        var plan = visit.api().plan(visit.id());
        var schedules = plan.variations().stream()
                .map(variation -> ScheduleView.of(variation.id(), plan.trialDays(), variation.phases(), visit.now()))
                .toList();
        var subscriptions = visit.api()
                .get(
                        Url.of("/api/reports/subscriptions")
                                .with("plan_id", plan.id())
                                .with("limit", 10),
                        SubscriptionRow.Page.class);
        return Outcome.show(Templates.one(visit.frame(), plan, schedules, subscriptions));
    }

    /** Every button of the form comes here: the draft lives in the form alone. */
    private Outcome edit(Visit visit) {
        var draft = Draft.from(visit.form());
        var button = visit.form().text("edit");
        if (!button.equals("save")) {
            draft.edit(button);
            return builder(visit, draft, 200, "");
        }
        var reading = new DraftReader(draft);
        if (!reading.problems().isEmpty()) {
            reading.markAll();
            return builder(visit, draft, 400, "The plan is not saved yet: correct the marked fields.");
        }
        try {
            var plan = visit.api().post("/api/subscription-plans", reading.plan(), PlanBody.class);
            return Outcome.goTo(LIST + "/" + plan.id(), "The plan has been saved.");
        } catch (Refusal refusal) {
            return builder(visit, draft, Errors.status(refusal.kind()), refusal.getMessage());
        }
    }

    private static Outcome builder(Visit visit, Draft draft, int status, String problem) {
        var reading = new DraftReader(draft);
        reading.markTyped();
        var missing = reading.problemsWithPrices();
        return new Outcome.Html(
                status,
                Templates.builder(
                        visit.frame(),
                        draft,
                        missing.isEmpty() ? reading.previews(visit.now()) : List.of(),
                        missing,
                        problem));
    }

    private Sheet offerDeactivation(Visit visit) {
        return Sheet.titled("Deactivate " + visit.api().plan(visit.id()).name(), LIST + "/" + visit.id())
                .saying(
                        "Nobody can subscribe or change to this plan any more.",
                        "Its subscriptions go on, and are billed as before.",
                        "It cannot be activated again.")
                .warnedBy("Deactivate");
    }

    private Outcome deactivate(Visit visit) {
        visit.api().post("/api/subscription-plans/" + visit.id() + "/deactivate", Map.of());
        return Outcome.goTo(LIST + "/" + visit.id(), "The plan has been deactivated.");
    }
}
