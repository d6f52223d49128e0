package dev.perennial.platform.web;

import dev.perennial.contracts.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.atomic.AtomicLong;

/** Reads a request's body into memory, up to the limit for its path. */
public final class Bodies {
    private static final int MEBIBYTE = 1 << 20;

    /** Bounds what all the bodies being read can hold together. */
    private static final long BUDGET =
            Math.max(40L * MEBIBYTE, Runtime.getRuntime().maxMemory() / 6);

    private static final AtomicLong held = new AtomicLong();

    private Bodies() {}

    /** In bytes. */
    public static int limit(String path) {
        return MEBIBYTE * (path.endsWith("/import") ? 32 : path.endsWith("/batch") ? 8 : 1);
    }

    /** Fails with a {@link Refusal} as soon as the body is known to be too large. */
    public static Future<Buffer> read(RoutingContext http) {
        var request = http.request();
        int limit = limit(http.normalizedPath());
        var declared = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (declared != null && Long.parseLong(declared.strip()) > limit) {
            return Future.failedFuture(tooLarge(limit));
        }
        var body = Buffer.buffer();
        if (request.isEnded()) {
            return Future.succeededFuture(body);
        }
        if ("100-continue".equalsIgnoreCase(request.getHeader(HttpHeaders.EXPECT))) {
            http.response().writeContinue();
        }
        Promise<Buffer> whole = Promise.promise();
        http.addEndHandler(ended -> {
            whole.tryFail(Refusal.invalid("body", "was cut off"));
            held.addAndGet(-body.length());
        });
        request.handler(chunk -> {
            if (whole.future().isComplete()) {
                return;
            }
            if (body.length() + chunk.length() > limit) {
                whole.fail(tooLarge(limit));
            } else if (body.length() > 0 && held.get() > BUDGET) {
                whole.fail(Refusal.unavailable("Too many large requests are in progress"));
            } else {
                held.addAndGet(chunk.length());
                body.appendBuffer(chunk);
            }
        });
        request.exceptionHandler(broken -> whole.tryFail(Refusal.invalid("body", "was cut off")));
        request.endHandler(end -> whole.tryComplete(body)).resume();
        return whole.future();
    }

    private static Refusal tooLarge(int limit) {
        return new Refusal(
                Refusal.Kind.TOO_LARGE, "payload_too_large", "body must be at most " + limit / MEBIBYTE + " MiB");
    }
}
