package dev.perennial.system.checkout;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.FrameLocator;
import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import dev.perennial.system.story.Perennial;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** A merchant's own site, on loopback, which embeds the checkout and lists what it reports. */
public final class Shop implements AutoCloseable {
    private static final String HTML = """
            <!doctype html>
            <div id="checkout"></div>
            <ul></ul>
            <script src="%s/embed.js"></script>
            <script>
              const list = (text) => document.querySelector("ul").appendChild(document.createElement("li")).append(text);
              Perennial.mount({
                token: location.hash.slice(1),
                target: "#checkout",
                onSuccess: ({ orderId }) => list(`success ${orderId}`),
                onFailure: ({ code }) => list(`failure ${code}`),
              });
            </script>""";

    private final HttpServer server;
    private final Page page;

    public Shop(Page page) throws IOException {
        this.page = page;
        var html = HTML.formatted(Perennial.shared().baseUrl()).getBytes(UTF_8);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", http -> {
            try (http) {
                http.getResponseHeaders().add("Content-Type", "text/html");
                http.sendResponseHeaders(200, html.length);
                http.getResponseBody().write(html);
            }
        });
        server.start();
    }

    public String origin() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public Page page() {
        return page;
    }

    public FrameLocator mount(String token) {
        page.navigate(origin() + "/#" + token);
        return page.frameLocator("#checkout iframe");
    }

    public List<String> awaitReports(int count) {
        page.locator("li").nth(count - 1).waitFor();
        return page.locator("li").allTextContents();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
