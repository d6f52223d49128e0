package dev.perennial.system.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.perennial.launcher.stack.Loopback;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Stands in for an OpenTelemetry collector: takes traces as OTLP over HTTP, on loopback. */
final class Collector implements AutoCloseable {
    record Span(String service, String traceId, String name) {}

    private final Queue<Span> spans = new ConcurrentLinkedQueue<>();
    private final HttpServer server = HttpServer.create(Loopback.address(0), 0);

    Collector() throws IOException {
        server.createContext("/v1/traces", this::receive);
        server.start();
    }

    String url() {
        return Loopback.url(server.getAddress().getPort());
    }

    List<Span> spans() {
        return List.copyOf(spans);
    }

    /** The numbers are those of the fields in OTLP's trace.proto. */
    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            for (var ofResource : new Message(exchange.getRequestBody().readAllBytes()).all(1)) {
                var service = ofResource.first(1).all(1).stream()
                        .filter(attribute -> attribute.first(1).text().equals("service.name"))
                        .findFirst()
                        .orElseThrow()
                        .first(2)
                        .first(1)
                        .text();
                ofResource.all(2).stream()
                        .flatMap(ofScope -> ofScope.all(2).stream())
                        .forEach(span -> spans.add(new Span(
                                service, span.first(1).hex(), span.first(5).text())));
            }
            exchange.sendResponseHeaders(200, -1);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }

    /** Enough of Protocol Buffers to find the fields that have a length: strings, bytes and messages. */
    private static final class Message {
        private final byte[] bytes;

        Message(byte[] bytes) {
            this.bytes = bytes;
        }

        List<Message> all(int field) {
            var found = new ArrayList<Message>();
            var in = ByteBuffer.wrap(bytes);
            while (in.hasRemaining()) {
                long tag = varint(in);
                switch ((int) (tag & 7)) {
                    case 0 -> varint(in);
                    case 1 -> in.getLong();
                    case 5 -> in.getInt();
                    default -> {
                        var value = new byte[(int) varint(in)];
                        in.get(value);
                        if (tag >> 3 == field) {
                            found.add(new Message(value));
                        }
                    }
                }
            }
            return found;
        }

        Message first(int field) {
            return all(field).get(0);
        }

        String text() {
            return new String(bytes, UTF_8);
        }

        String hex() {
            return HexFormat.of().formatHex(bytes);
        }

        private static long varint(ByteBuffer in) {
            byte next = in.get();
            return next >= 0 ? next : (next & 0x7f) | (varint(in) << 7);
        }
    }
}
