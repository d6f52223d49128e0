package dev.perennial.launcher.bench;

import dev.perennial.launcher.api.Api;
import dev.perennial.launcher.api.Usage;
import java.nio.charset.StandardCharsets;

/** One request of the load. */
record Call(String method, String path, String body) {
    static Call get(String path) {
        return new Call("GET", path, "");
    }

    static Call post(String path, String json) {
        return new Call("POST", path, json);
    }

    /** A batch has a key on each record instead. */
    private boolean keyed() {
        return !path.equals(Usage.BATCH_PATH);
    }

    byte[] encode(String commonHeaders) {
        String head = method + " " + path + " HTTP/1.1\r\n" + commonHeaders;
        if (!body.isEmpty()) {
            head += (keyed() ? "Idempotency-Key: " + Api.newKey() + "\r\n" : "")
                    + "Content-Type: application/json\r\nContent-Length: " + body.length() + "\r\n";
        }
        return (head + "\r\n" + body).getBytes(StandardCharsets.US_ASCII);
    }
}
