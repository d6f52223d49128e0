package dev.perennial.gateway.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.perennial.platform.web.Asset;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Front;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Reply;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** The OpenAPI document of the whole base URL, and a viewer for it that loads nothing from elsewhere. */
@Singleton
class ApiDocs {
    private static final List<String> PARTS = List.of(
            "common",
            "plans",
            "customers",
            "subscriptions",
            "usage",
            "orders",
            "webhooks",
            "account",
            "sandbox",
            "razorpay",
            "operator",
            "checkout");

    // The viewer sets inline styles, and draws its icons from data URLs.
    private static final String POLICY =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";

    void install(@Observes Router router) throws IOException {
        var document = new Reply(200, document());
        router.get("/openapi.json").handler(document::send);

        var page = read("docs/index.html");
        router.get("/docs")
                .handler(http -> http.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "text/html; charset=utf-8")
                        .putHeader("Content-Security-Policy", POLICY)
                        .end(page));

        var viewer = viewerFolder();
        router.get("/docs/start.js").handler(new Asset("docs/start.js"));
        Stream.of("swagger-ui-bundle.js", "swagger-ui.css")
                .forEach(name -> router.get("/docs/" + name).handler(new Asset(viewer + name)));
        // Quarkus would publish the viewer's whole jar, whose sample page calls an outside server.
        router.route("/webjars/*").order(Front.ORDER + 2).handler(http -> Errors.send(http, Errors.noRoute(http)));
    }

    /** Each part holds some of the paths and schemas. */
    private static String document() throws IOException {
        var yaml = new YAMLMapper();
        var document = yaml.createObjectNode();
        for (var part : PARTS) {
            yaml.readerForUpdating(document).readValue(read("openapi/" + part + ".yaml"));
        }
        return Json.write(document);
    }

    private static String viewerFolder() throws IOException {
        var jar = new Properties();
        jar.load(new StringReader(read("META-INF/maven/org.webjars/swagger-ui/pom.properties")));
        return "META-INF/resources/webjars/swagger-ui/" + jar.getProperty("version") + "/";
    }

    private static String read(String resource) throws IOException {
        try (var in = Thread.currentThread().getContextClassLoader().getResourceAsStream(resource)) {
            return new String(requireNonNull(in, resource).readAllBytes(), UTF_8);
        }
    }
}
