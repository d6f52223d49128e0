package dev.perennial.gateway.webhook;

import dev.perennial.gateway.api.DeliveryBody;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.api.WebhookBody;
import dev.perennial.gateway.form.Control;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pager;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Sheet;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Tab;
import dev.perennial.gateway.page.Visit;
import dev.perennial.gateway.text.Words;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Singleton
class WebhookPages implements Pages.OfDashboard {
    private static final String LIST = "/dashboard/webhooks";
    private static final String API = "/api/webhooks";

    /** Those that Perennial sends; the API also takes names that it never will. */
    private static final List<String> EVENTS = List.of(
            "SUBSCRIPTION_INITIATED",
            "SUBSCRIPTION_OVERDUE",
            "SUBSCRIPTION_CANCELLED",
            "SUBSCRIPTION_FINISHED",
            "ORDER_COMPLETED",
            "ORDER_CANCELLED",
            "ORDER_PAYMENT_DECLINED",
            "ORDER_PAYMENT_FAILED");

    private record Endpoint(String url, List<String> events) {}

    private record Rotation(@Nullable String expirationPeriod) {}

    /**
     * An endpoint in the list.
     *
     * @param latest its newest delivery, if it has had one
     */
    public record Listed(WebhookBody webhook, @Nullable DeliveryBody latest) {}

    @CheckedTemplate(basePath = "webhooks")
    static class Templates {
        static native TemplateInstance list(Frame frame, List<Listed> endpoints);

        static native TemplateInstance one(
                Frame frame, WebhookBody webhook, List<Tab> tabs, List<DeliveryBody> deliveries, Pager pager);
    }

    @Override
    public void addTo(Site site) {
        site.get(LIST, this::list);
        site.sheet(LIST + "/new", this::blank, this::create);
        site.get(LIST + "/:id", this::one);
        site.get(LIST + "/:id/secret", this::secret);
        site.sheet(LIST + "/:id/rotate", this::offerRotation, this::rotate);
        site.sheet(LIST + "/:id/delete", this::offerDeletion, this::delete);
        site.post(LIST + "/:id/deliveries/:delivery/resend", this::resend);
    }

    private Outcome list(Visit visit) {
        var endpoints = visit.api().get(API, WebhookBody.All.class).webhooks().stream()
                .map(webhook -> {
                    var newest = visit.api()
                            .get(deliveries(webhook).with("limit", 1), DeliveryBody.Listed.class)
                            .rows();
                    return new Listed(webhook, newest.isEmpty() ? null : newest.get(0));
                })
                .toList();
        return Outcome.show(Templates.list(visit.frame(), endpoints));
    }

    private Outcome one(Visit visit) {
        var webhook = webhook(visit);
        var state = visit.query().text("state");
        var here = Url.of(page(visit));
        var log = visit.api()
                .get(Pager.request(visit, deliveries(webhook).with("state", state)), DeliveryBody.Listed.class);
        var tabs = Stream.of("", "delivered", "pending", "failed")
                .map(each -> Tab.of(visit, here, "state", each, each.isEmpty() ? "All" : Words.capitalised(each)))
                .toList();
        return Outcome.show(Templates.one(
                visit.frame(),
                webhook,
                tabs,
                log.rows(),
                Pager.of(visit, here.with("state", state), log.nextPageToken())));
    }

    private Sheet blank(Visit visit) {
        var events = EVENTS.stream()
                .map(event -> new Control.Option(event, Words.capitalised(event)))
                .toList();
        return Sheet.titled("New endpoint", LIST)
                .asking(
                        Control.of("url", "url", "URL").hinting("It is sent a signed POST for each event."),
                        Control.checkboxes("events", "Events", events).holdingAll(EVENTS))
                .confirmedBy("Add endpoint");
    }

    private Outcome create(Visit visit) {
        var endpoint = new Endpoint(
                visit.form().required("url", "The URL"), visit.form().all("events"));
        return Outcome.goTo(
                LIST + "/" + visit.api().post(API, endpoint, WebhookBody.class).id(), "The endpoint has been added.");
    }

    private Outcome secret(Visit visit) {
        return Sheet.titled("Signing secret", page(visit))
                .saying("Check each delivery's signature with it, and keep it as you would a password.")
                .asking(Control.of("copy", "secret", "Signing secret")
                        .holding(webhook(visit).signingSecret()))
                .shownIn(visit.frame());
    }

    private Sheet offerRotation(Visit visit) {
        return Sheet.titled("Rotate the signing secret", page(visit))
                .saying("Deliveries to " + webhook(visit).url() + " are signed with a new secret from now on.")
                .asking(Control.radios(
                        "overlap",
                        "The old secret",
                        List.of(
                                new Control.Option(
                                        "P1D", "Works for another day", "Deliveries carry both signatures until then."),
                                new Control.Option("", "Stops now", "For a secret that has leaked."))))
                .confirmedBy("Rotate");
    }

    private Outcome rotate(Visit visit) {
        visit.api()
                .post(
                        API + "/" + visit.id() + "/rotate-signing-secret",
                        new Rotation(visit.form().optional("overlap")));
        return Outcome.goTo(page(visit), "The signing secret has been rotated.");
    }

    private Sheet offerDeletion(Visit visit) {
        return Sheet.titled("Delete this endpoint", page(visit))
                .saying("Nothing more is sent to " + webhook(visit).url()
                        + ", not even what is waiting for a retry, and its log is removed.")
                .warnedBy("Delete");
    }

    private Outcome delete(Visit visit) {
        visit.api().delete(API + "/" + visit.id());
        return Outcome.goTo(LIST, "The endpoint has been deleted.");
    }

    private Outcome resend(Visit visit) {
        visit.api().post(API + "/" + visit.id() + "/deliveries/" + visit.id("delivery") + "/resend", Map.of());
        return Outcome.goTo(page(visit), "The delivery is queued again.");
    }

    private static WebhookBody webhook(Visit visit) {
        return visit.api().get(API + "/" + visit.id(), WebhookBody.class);
    }

    private static Url deliveries(WebhookBody webhook) {
        return Url.of(API + "/" + webhook.id() + "/deliveries");
    }

    private static String page(Visit visit) {
        return LIST + "/" + visit.id();
    }
}
