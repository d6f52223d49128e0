package dev.perennial.subscriptions.checkout;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checkout's answers, with the headers that guard them. */
final class Pages {
    /**
     * What the page's script needs.
     *
     * @param version what the order's status route says until the order changes
     */
    public record Frame(
            String token,
            String orderId,
            String version,
            String resultPath,
            @Nullable String embedder,
            boolean popup,
            boolean tried) {}

    public record Link(String url, String text) {}

    @CheckedTemplate(basePath = "checkout")
    static class Templates {
        static native TemplateInstance form(Frame frame, Summary summary, @Nullable Link back, CardForm form);

        static native TemplateInstance notice(
                Frame frame, Summary summary, @Nullable Link back, Notice notice, @Nullable Link onward);

        static native TemplateInstance trouble(Notice notice);
    }

    private static final String POLICY =
            "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'";

    private Pages() {}

    static Response form(int status, Checkout checkout, Visit visit, Summary summary, CardForm form) {
        // Browsers hold every redirect after a form to form-action, and a merchant's or a provider's may lead anywhere.
        boolean leaves = form.provider() != null || checkout.order().redirectUrl() != null;
        return page(
                status,
                Templates.form(frame(checkout, visit), summary, back(visit), form),
                framedBy(checkout.merchant().settings().embedOrigins()) + (leaves ? "" : "; form-action 'self'"));
    }

    static Response notice(Checkout checkout, Visit visit, Summary summary, Notice notice) {
        var redirect = checkout.order().redirectUrl();
        var onward = redirect != null && notice.good() && visit.standsAlone()
                ? new Link(redirect, "Continue to " + checkout.merchant().name())
                : back(visit);
        return page(
                200,
                Templates.notice(frame(checkout, visit), summary, back(visit), notice, onward),
                framedBy(checkout.merchant().settings().embedOrigins()) + "; form-action 'none'");
    }

    static Response trouble(int status, Notice notice) {
        return page(status, Templates.trouble(notice), framedBy(List.of()) + "; form-action 'none'");
    }

    static Response redirect(String location) {
        return guarded(303).header("Location", location).build();
    }

    static Response text(String text) {
        return guarded(200).type("text/plain; charset=utf-8").entity(text).build();
    }

    private static Frame frame(Checkout checkout, Visit visit) {
        return new Frame(
                visit.token(),
                checkout.order().id().toString(),
                checkout.version(),
                visit.tried(true).path(),
                visit.embedder(),
                visit.popup(),
                visit.tried());
    }

    private static @Nullable Link back(Visit visit) {
        return visit.portal() == null ? null : new Link(visit.portal(), "Back to your account");
    }

    private static String framedBy(List<String> origins) {
        return "frame-ancestors " + (origins.isEmpty() ? "'none'" : String.join(" ", origins));
    }

    private static Response page(int status, TemplateInstance page, String policy) {
        return guarded(status)
                .header("Content-Security-Policy", POLICY + "; " + policy)
                .type("text/html; charset=utf-8")
                .entity(page.render())
                .build();
    }

    /** The address is the credential, so it is not passed on, cached or indexed. */
    private static Response.ResponseBuilder guarded(int status) {
        return Response.status(status)
                .header("Referrer-Policy", "no-referrer")
                .header("Cache-Control", "no-store")
                .header("X-Robots-Tag", "noindex")
                .header("X-Content-Type-Options", "nosniff");
    }
}
