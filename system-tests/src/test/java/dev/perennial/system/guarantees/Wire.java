package dev.perennial.system.guarantees;

import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** A POST written straight to a socket, for a client that stalls or hangs up. */
final class Wire implements AutoCloseable {
    private final Socket socket;

    /** Sends all but the body's last {@code withheld} bytes. */
    Wire(String baseUrl, Merchant merchant, String path, String key, Json body, int withheld) throws IOException {
        var server = URI.create(baseUrl);
        var text = body.toString();
        var request = String.join(
                "\r\n",
                "POST " + path + " HTTP/1.1",
                "Host: " + server.getAuthority(),
                "Authorization: Bearer " + merchant.secretKey(),
                "Idempotency-Key: " + key,
                "Content-Type: application/json",
                "Content-Length: " + text.length(),
                "",
                text);
        socket = new Socket(server.getHost(), server.getPort());
        socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII), 0, request.length() - withheld);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
