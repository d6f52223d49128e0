package dev.perennial.gateway.page;

import dev.perennial.contracts.Refusal;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** What passes between the pages and a browser: the headers that guard every page, redirects, notices and downloads. */
@Singleton
public class Browser {
    private static final Logger LOG = Logger.getLogger(Browser.class);
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
    private static final String NOTICE = "perennial_notice";

    private final Cookies cookies;
    private final URI baseUrl;

    Browser(Cookies cookies, @ConfigProperty(name = "perennial.base-url") URI baseUrl) {
        this.cookies = cookies;
        this.baseUrl = baseUrl;
    }

    /** Refuses a form that the browser says another site sent. */
    public void requireOwnForm(RoutingContext http) {
        var site = http.request().getHeader("Sec-Fetch-Site");
        var origin = http.request().getHeader(HttpHeaders.ORIGIN);
        boolean own = site != null
                ? site.equals("same-origin") || site.equals("none")
                : origin == null
                        || origin.endsWith("://" + http.request().getHeader(HttpHeaders.HOST))
                        || origin.endsWith("://" + baseUrl.getRawAuthority());
        if (!own) {
            throw Refusal.forbidden("That form was sent from another site, so nothing was changed.");
        }
    }

    String takeNotice(RoutingContext http) {
        var notice = cookies.read(http, NOTICE).orElse("");
        cookies.remove(http, NOTICE);
        return notice;
    }

    void send(RoutingContext http, Outcome outcome) {
        var response = http.response();
        if (response.closed()) {
            return;
        }
        response.putHeader("Content-Security-Policy", POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        if (outcome instanceof Outcome.Html html) {
            var page = html.page().render();
            response.setStatusCode(html.status())
                    .putHeader(HttpHeaders.CONTENT_TYPE, "text/html; charset=utf-8")
                    .end(page);
        } else if (outcome instanceof Outcome.Redirect redirect) {
            redirect(http, redirect);
        } else if (outcome instanceof Outcome.Download download) {
            stream(response, download);
        }
    }

    private void redirect(RoutingContext http, Outcome.Redirect redirect) {
        if (!redirect.notice().isEmpty()) {
            cookies.write(http, NOTICE, redirect.notice(), Duration.ofMinutes(1));
        }
        // htmx would follow a 303 itself, and put the next page inside this one.
        boolean htmx = http.request().headers().contains("HX-Request");
        http.response()
                .setStatusCode(htmx ? 204 : 303)
                .putHeader(htmx ? "HX-Redirect" : "Location", redirect.location())
                .end();
    }

    private static void stream(HttpServerResponse response, Outcome.Download download) {
        response.setChunked(true)
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/csv; charset=utf-8")
                .putHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + download.filename() + "\"");
        try {
            download.content().accept(new ResponseWriter(response));
            response.end();
        } catch (RuntimeException failure) {
            // Broken off, so that the browser does not keep half a file as if it were whole.
            LOG.warnf("The download of %s was broken off: %s", download.filename(), failure.toString());
            response.reset();
        }
    }
}
