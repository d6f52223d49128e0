package dev.perennial.gateway.page;

import io.vertx.core.http.HttpServerResponse;
import java.io.Writer;
import java.util.concurrent.TimeUnit;

/** Waits for each write to leave, so that a slow reader holds the download back instead of filling the heap. */
final class ResponseWriter extends Writer {
    private static final int PATIENCE_SECONDS = 60;

    private final HttpServerResponse response;

    ResponseWriter(HttpServerResponse response) {
        this.response = response;
    }

    @Override
    public void write(char[] characters, int offset, int length) {
        response.write(new String(characters, offset, length))
                .toCompletionStage()
                .toCompletableFuture()
                .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
