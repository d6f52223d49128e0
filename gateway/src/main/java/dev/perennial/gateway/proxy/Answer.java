package dev.perennial.gateway.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perennial.platform.web.Reply;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;

/** What a service answered, read to its end. */
public record Answer(int status, MultiMap headers, Buffer body) {
    public Reply reply() {
        return new Reply(status, body.toString(UTF_8));
    }

    /** A stopping service turns a request away unread, with a bare 503; any 503 of its own making has a body. */
    boolean turnedAway() {
        return status == 503 && body.length() == 0;
    }

    boolean closesConnection() {
        return headers.contains(HttpHeaders.CONNECTION, HttpHeaders.CLOSE, true);
    }
}
