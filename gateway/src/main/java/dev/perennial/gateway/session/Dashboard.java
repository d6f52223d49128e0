package dev.perennial.gateway.session;

import dev.perennial.gateway.api.Api;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.form.Form;
import dev.perennial.gateway.page.Browser;
import dev.perennial.gateway.page.Cookies;
import dev.perennial.gateway.page.Door;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.proxy.Services;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Json;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;

/** The merchant's site. A session is a cookie that holds the merchant's key, sealed, so it ends when the key does. */
@Singleton
class Dashboard implements Door {
    private static final String COOKIE = "perennial_session";
    private static final Duration LIFE = Duration.ofHours(12);
    private static final Pattern KEY = Pattern.compile("\\p{Graph}{1,200}");

    private final Cookies cookies;
    private final Services services;

    Dashboard(Cookies cookies, Services services) {
        this.cookies = cookies;
        this.services = services;
    }

    private record Session(String key, String csrf, Instant expiresAt) {}

    @CheckedTemplate(basePath = "session")
    static class Templates {
        static native TemplateInstance signIn(String next, String problem);
    }

    void install(@Observes Router router, Browser browser, @Any Instance<Pages.OfDashboard> groups) {
        var site = new Site(router, this, browser, services);
        site.postAtDoor("/dashboard/sign-in", this::signIn);
        site.postAtDoor("/dashboard/sign-out", this::signOut);
        site.get("/dashboard", visit -> Outcome.goTo("/", ""));
        site.get("/dashboard/sign-in", visit -> Outcome.goTo("/", ""));
        groups.forEach(pages -> pages.addTo(site));
        site.get("/dashboard/*", visit -> {
            throw Errors.noRoute(visit.http());
        });
    }

    @Override
    public Optional<Pass> open(RoutingContext http) {
        return cookies.read(http, COOKIE)
                .map(text -> Json.read(text, Session.class))
                .filter(session -> session.expiresAt().isAfter(Instant.now()))
                .map(session -> new Pass(session.key(), null, "/", session.csrf()));
    }

    @Override
    public Outcome turnAway(RoutingContext http) {
        cookies.remove(http, COOKIE);
        boolean reading = !http.request().method().equals(HttpMethod.POST);
        if (reading && http.normalizedPath().equals("/")) {
            return Outcome.show(Templates.signIn(Form.of(http.queryParams()).text("next"), ""));
        }
        return Outcome.goTo(
                Url.of("/").with("next", reading ? http.normalizedPath() : null).toString(), "");
    }

    private Outcome signIn(RoutingContext http) {
        var form = Form.of(http.request().formAttributes());
        var key = form.text("key");
        if (!KEY.matcher(key).matches() || !works(http, key)) {
            return new Outcome.Html(
                    401,
                    Templates.signIn(
                            form.text("next"), "That is not a merchant's secret key, or it has been revoked."));
        }
        cookies.write(
                http,
                COOKIE,
                Json.write(new Session(key, Ids.secret(32), Instant.now().plus(LIFE))),
                LIFE);
        return Outcome.goTo(Frame.ownPageOrHome(form.text("next")), "");
    }

    private boolean works(RoutingContext http, String key) {
        var reply =
                Api.withKey(services, http, key, null).send(HttpMethod.GET, Url.of("/api/merchant"), Buffer.buffer());
        if (reply.status() == 429 || reply.status() >= 500) {
            throw Errors.refusalIn(reply);
        }
        return reply.status() == 200;
    }

    private Outcome signOut(RoutingContext http) {
        cookies.remove(http, COOKIE);
        return Outcome.goTo("/", "");
    }
}
