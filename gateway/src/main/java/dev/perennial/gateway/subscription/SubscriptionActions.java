package dev.perennial.gateway.subscription;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.gateway.api.Api;
import dev.perennial.gateway.api.CycleBody;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.SubscriptionBody;
import dev.perennial.gateway.form.Control;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Sheet;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Visit;
import dev.perennial.gateway.plan.Catalogue;
import dev.perennial.gateway.text.Words;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a merchant can do to a subscription. Each sheet states the effect, with this subscription's own dates. */
@Singleton
class SubscriptionActions implements Pages.OfDashboard {
    private static final String AT_CYCLE_END = "at_cycle_end";

    private record Cancellation(@Nullable String scheduled) {}

    private record PlanChange(UUID planVariationId, String scheduled) {}

    private record Renewal(Instant renewalDate) {}

    /** The subscription being acted on. */
    private record Subject(Api api, SubscriptionBody subscription, CycleBody cycle) {
        Sheet sheet(String title) {
            return Sheet.titled(title, SubscriptionPages.LIST + "/" + subscription.id());
        }

        String cycleEnd() {
            return cycle.endDate() == null ? "its end" : Words.moment(cycle.endDate());
        }
    }

    @Override
    public void addTo(Site site) {
        add(site, "cancel", this::cancel, visit -> {
            boolean later = visit.form().text("when").equals(AT_CYCLE_END);
            return send(
                    visit,
                    "cancel",
                    new Cancellation(later ? AT_CYCLE_END : null),
                    later
                            ? "The subscription will be cancelled when its cycle ends."
                            : "The subscription has been cancelled.");
        });
        add(site, "pause", this::pause, visit -> send(visit, "pause", Map.of(), "The subscription is paused."));
        add(
                site,
                "resume",
                this::resume,
                visit -> send(visit, "resume", Map.of(), "The subscription has been resumed."));
        add(
                site,
                "change-plan",
                this::changePlan,
                visit -> send(
                        visit,
                        "change-plan",
                        new PlanChange(visit.form().id("variation", "The plan"), AT_CYCLE_END),
                        "The change of plan is scheduled."));
        add(
                site,
                "change-renewal-date",
                this::moveRenewal,
                visit -> send(
                        visit,
                        "change-renewal-date",
                        new Renewal(visit.form().moment("date", "The date")),
                        "The renewal date has been moved."));
        add(site, "withdraw", this::withdraw, visit -> {
            visit.api().delete(path(visit, "scheduled-action"));
            return done(visit, "Nothing is scheduled any more.");
        });
        add(site, "replace-card", this::replaceCard, visit -> {
            var order = visit.api().post(path(visit, "setup-order"), Map.of(), OrderBody.class);
            return Outcome.goTo("/dashboard/orders/" + order.id(), "Send the checkout link to the customer.");
        });
    }

    private static void add(Site site, String name, Function<Subject, Sheet> sheet, Function<Visit, Outcome> action) {
        site.sheet(
                SubscriptionPages.LIST + "/:id/" + name,
                visit -> {
                    var subscription = visit.api().subscription(visit.id());
                    return sheet.apply(
                            new Subject(visit.api(), subscription, visit.api().currentCycle(subscription)));
                },
                action);
    }

    private Sheet cancel(Subject subject) {
        var sheet = subject.sheet("Cancel this subscription").warnedBy("Cancel subscription");
        var unpaid = subject.subscription().manual() ? "Unpaid orders stay payable." : "Unpaid orders are cancelled.";
        if (subject.subscription().state() == SubscriptionState.PENDING) {
            return sheet.saying("It has not started, so nothing is billed. This cannot be undone.");
        }
        var now = new Control.Option("now", "Now", unpaid + " Nothing is refunded, and this cannot be undone.");
        var later = new Control.Option(
                AT_CYCLE_END,
                "At the end of this cycle",
                "It runs until " + subject.cycleEnd() + ". You can withdraw this until then.");
        return sheet.saying("No further cycle starts. Usage that is not yet paid for is billed in one final order.")
                .asking(Control.radios("when", "When", subject.cycle().running() ? List.of(later, now) : List.of(now)));
    }

    private Sheet pause(Subject subject) {
        return subject.sheet("Pause this subscription")
                .saying(
                        "The current cycle runs on until " + subject.cycleEnd()
                                + ". The next one waits until you resume.",
                        "Nothing is billed while it is paused, and paused time uses up no cycle.")
                .confirmedBy("Pause");
    }

    private Sheet resume(Subject subject) {
        return subject.sheet("Resume this subscription")
                .saying(
                        subject.cycle().running()
                                ? "No date changes: the current cycle still ends on " + subject.cycleEnd()
                                        + ". Anything that waited is billed now."
                                : "The next cycle starts now, and later renewals count from this moment. Its fee is billed with any usage that waited.")
                .confirmedBy("Resume");
    }

    private Sheet changePlan(Subject subject) {
        var subscription = subject.subscription();
        var current = subject.api()
                .plan(subscription.planId())
                .variation(subscription.planVariationId())
                .orElseThrow();
        var offers = Catalogue.offers(
                subject.api(),
                variation -> variation.currency().equals(current.currency())
                        && !variation.id().equals(current.id()));
        var sheet = subject.sheet("Change plan");
        return offers.isEmpty()
                ? sheet.saying("There is no other active plan in " + current.currency() + " to change to.")
                : sheet.saying(
                                subject.cycle().running()
                                        ? "The new plan starts when this cycle ends, on " + subject.cycleEnd()
                                                + ", with no trial."
                                        : "The new plan starts at the resume, with no trial.",
                                "Nothing is charged or refunded now. Usage until then keeps its present prices.")
                        .asking(Control.select("variation", "New plan", offers))
                        .confirmedBy("Schedule change");
    }

    private Sheet moveRenewal(Subject subject) {
        var end = subject.cycle().endDate();
        var sheet = subject.sheet("Move the renewal date");
        return end == null
                ? sheet.saying("This subscription has not started, so it has no renewal date.")
                : sheet.saying(
                                "The " + (subject.cycle().trial() ? "trial" : "current cycle") + " ends on "
                                        + subject.cycleEnd() + ". It can end up to a year later, for no further fee.",
                                "Any usage cutoff moves with it, and later renewals count from the new date.")
                        .asking(Control.moment("date", "New date", end.plus(Duration.ofDays(7))))
                        .confirmedBy("Move date");
    }

    private Sheet withdraw(Subject subject) {
        return subject.sheet(
                        subject.subscription().cancelsAtCycleEnd() ? "Keep this subscription" : "Keep the present plan")
                .saying(
                        "What is scheduled for the cycle's end is withdrawn, and the subscription goes on under its present plan.")
                .confirmedBy("Withdraw");
    }

    private Sheet replaceCard(Subject subject) {
        return subject.sheet("Ask for a new card")
                .saying(
                        "This makes a checkout link for the customer, which charges nothing.",
                        "The card given there pays this subscription from then on.")
                .confirmedBy("Create link");
    }

    private static Outcome send(Visit visit, String command, Object body, String notice) {
        visit.api().post(path(visit, command), body);
        return done(visit, notice);
    }

    private static String path(Visit visit, String command) {
        return "/api/subscriptions/" + visit.id() + "/" + command;
    }

    private static Outcome done(Visit visit, String notice) {
        return Outcome.goTo(SubscriptionPages.LIST + "/" + visit.id(), notice);
    }
}
