package dev.perennial.launcher.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.support.Failure;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LoadTest {
    private HttpServer server;

    @BeforeEach
    void echo() throws IOException {
        server = HttpServer.create(Loopback.address(0), 0);
        server.createContext("/", exchange -> {
            byte[] body = exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(exchange.getRequestURI().getPath().equals("/refuse") ? 422 : 201, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private Load load(String path, String padding) {
        return new Load(
                server.getAddress().getPort(), "key", 4, n -> Call.post(path, n + padding), body -> {}, Duration.ZERO);
    }

    @Test
    void everyRequestIsSentOnceAndCountedWhenAnsweredHoweverLarge() {
        var echoed = new ArrayList<Integer>();

        Sample sample = load("/", " ".repeat(3_000_000))
                .reading(body -> echoed.add(Integer.valueOf(body.strip())))
                .runWhile(sent -> sent < 6);

        assertThat(echoed).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
        assertThat(sample.count()).isEqualTo(6);
    }

    @Test
    void aRefusalIsNeverCountedAsWork() {
        assertThatThrownBy(() -> load("/refuse", "").runWhile(sent -> sent < 1))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("/refuse answered 422");
    }
}
