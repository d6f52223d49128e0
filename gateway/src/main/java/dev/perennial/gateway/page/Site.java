package dev.perennial.gateway.page;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.perennial.contracts.Refusal;
import dev.perennial.gateway.api.Api;
import dev.perennial.gateway.form.Form;
import dev.perennial.gateway.proxy.Services;
import dev.perennial.platform.web.Bodies;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Front;
import dev.perennial.platform.web.Hashes;
import dev.perennial.platform.web.Ids;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Routes behind a door. Whatever is added here is checked for a pass and, if it changes anything, against forgery. */
public final class Site {
    private static final Pattern ONCE = Pattern.compile("\\w{1,64}");
    private static final BodyHandler FORM =
            BodyHandler.create(false).setMergeFormAttributes(false).setBodyLimit(Bodies.limit("/"));

    private final Router router;
    private final Door door;
    private final Browser browser;
    private final Services services;

    public Site(Router router, Door door, Browser browser, Services services) {
        this.router = router;
        this.door = door;
        this.browser = browser;
        this.services = services;
    }

    public void get(String path, Function<Visit, Outcome> page) {
        serve(router.get(path).method(HttpMethod.HEAD), http -> visit(http, page));
    }

    public void post(String path, Function<Visit, Outcome> action) {
        serve(router.post(path).handler(FORM), http -> visit(http, action));
    }

    /** A GET shows the sheet and a POST carries it out. A refusal shows it again, with what was typed. */
    public void sheet(String path, Function<Visit, Sheet> sheet, Function<Visit, Outcome> action) {
        get(path, visit -> sheet.apply(visit).shownIn(visit.frame()));
        post(path, visit -> {
            try {
                return action.apply(visit);
            } catch (Refusal refusal) {
                var again = sheet.apply(visit).refused(visit.form(), refusal.getMessage());
                return new Outcome.Html(Errors.status(refusal.kind()), Templates.sheet(visit.frame(), again));
            }
        });
    }

    /** A form with a file, which is kept on disk until the request ends, and not read at all from a stranger. */
    public void upload(String path, int largestFile, Function<Visit, Outcome> action) {
        router.post(path).handler(http -> {
            if (door.open(http).isPresent()) {
                http.next();
            } else {
                browser.send(http, door.turnAway(http));
            }
        });
        var body = BodyHandler.create(System.getProperty("java.io.tmpdir"))
                .setMergeFormAttributes(false)
                .setDeleteUploadedFilesOnEnd(true)
                .setBodyLimit((long) largestFile + Bodies.limit("/"));
        serve(router.post(path).handler(body), http -> visit(http, action));
    }

    /** A form for someone who has no pass yet. */
    public void postAtDoor(String path, Function<RoutingContext, Outcome> action) {
        serve(router.post(path).handler(FORM), http -> {
            browser.requireOwnForm(http);
            return action.apply(http);
        });
    }

    private void serve(Route route, Function<RoutingContext, Outcome> page) {
        route.blockingHandler(http -> browser.send(http, page.apply(http)), false);
        // Ahead of Front, which would answer in JSON.
        router.route(requireNonNull(route.getPath())).order(Front.ORDER - 1).failureHandler(this::failed);
    }

    private Outcome visit(RoutingContext http, Function<Visit, Outcome> page) {
        var pass = door.open(http).orElse(null);
        if (pass == null) {
            return door.turnAway(http);
        }
        Frame frame = null;
        try {
            var form = http.request().method().equals(HttpMethod.POST) ? genuineForm(http, pass) : Form.EMPTY;
            var api = api(http, pass, form);
            frame = new Frame(
                    api.merchant(),
                    pass.actingFor() != null,
                    pass.home(),
                    http.normalizedPath(),
                    pass.csrf(),
                    Ids.secret(24),
                    browser.takeNotice(http));
            return page.apply(new Visit(http, api, frame, Form.of(http.queryParams()), form));
        } catch (RuntimeException failure) {
            boolean revoked = failure instanceof Refusal refusal && refusal.kind() == Refusal.Kind.UNAUTHENTICATED;
            return revoked ? door.turnAway(http) : Trouble.of(http, failure, frame, pass.home());
        }
    }

    private Form genuineForm(RoutingContext http, Door.Pass pass) {
        browser.requireOwnForm(http);
        var form = Form.of(http.request().formAttributes());
        if (!Hashes.same(pass.csrf(), form.text("csrf"))) {
            throw Refusal.forbidden(
                    "That form is not from this session, so nothing was changed. Reload the page and try again.");
        }
        return form;
    }

    private Api api(RoutingContext http, Door.Pass pass, Form form) {
        var api = Api.withKey(
                services, http, pass.key(), ONCE.matcher(form.text("once")).matches() ? form.text("once") : null);
        return pass.actingFor() == null ? api : api.actingFor(pass.actingFor());
    }

    private void failed(RoutingContext http) {
        Throwable failure = switch (http.statusCode()) {
            case 413 -> new Refusal(Refusal.Kind.TOO_LARGE, "payload_too_large", "What you sent is too large.");
            case 400 -> Refusal.invalid("The form", "could not be read: it is malformed, or a field is too long.");
            default ->
                requireNonNullElseGet(http.failure(), () -> new IllegalStateException("Status " + http.statusCode()));
        };
        browser.send(http, Trouble.of(http, failure, null, ""));
    }
}
