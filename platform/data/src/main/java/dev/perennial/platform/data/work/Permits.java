package dev.perennial.platform.data.work;

import dev.perennial.platform.data.sql.Unis;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;

/** Lets a set number of works run at once. The others wait their turn, holding no thread. */
public final class Permits {
    private final Queue<Promise<Void>> waiting = new ArrayDeque<>();
    private int free;

    public Permits(int count) {
        free = count;
    }

    public <T> Uni<T> with(Supplier<Uni<T>> work) {
        return Unis.of(() -> Unis.start(
                () -> Unis.resumingHere(this::acquire).chain(work::get).eventually(this::release)));
    }

    private synchronized Future<Void> acquire() {
        if (free > 0) {
            free--;
            return Future.succeededFuture();
        }
        Promise<Void> turn = Promise.promise();
        waiting.add(turn);
        return turn.future();
    }

    private synchronized void release() {
        if (waiting.isEmpty()) {
            free++;
        } else {
            waiting.remove().complete();
        }
    }
}
