package dev.perennial.platform.data.work;

import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Errors;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Group commit: callers who arrive while a batch runs share the next one. A lone caller never waits. */
public final class Batcher<I, O> {
    private static final int MOST_WAITING = 20_000;

    /** Under load, a statement costs more than its rows, so the next batch is given this long to gather. */
    private static final Duration GATHERING = Duration.ofMillis(1);

    private record Waiting<I, O>(I input, Promise<O> output) {}

    private final Queue<Waiting<I, O>> waiting = new ArrayDeque<>();
    private final int lanes;
    private final int size;
    private final Function<List<I>, Uni<List<O>>> work;
    private int running;

    /**
     * @param lanes how many batches may run at once
     * @param work gives an output for each input, in order; if it fails for good, each input is tried alone
     */
    public Batcher(int lanes, int size, Function<List<I>, Uni<List<O>>> work) {
        this.lanes = lanes;
        this.size = size;
        this.work = work;
    }

    /** The row of each key, in the keys' order. */
    public static <K, R> List<Optional<R>> match(List<K> keys, List<R> rows, Function<R, K> keyOf) {
        var byKey = rows.stream().collect(toMap(keyOf, row -> row));
        return keys.stream().map(key -> Optional.ofNullable(byKey.get(key))).toList();
    }

    public Uni<O> submit(I input) {
        return Unis.resumingHere(() -> enqueue(input));
    }

    private synchronized Future<O> enqueue(I input) {
        if (waiting.size() >= MOST_WAITING) {
            return Future.failedFuture(Refusal.unavailable("Too much work is waiting for the database"));
        }
        Promise<O> output = Promise.promise();
        waiting.add(new Waiting<>(input, output));
        if (running < lanes) {
            running++;
            runNext(Vertx.currentContext());
        }
        return output.future();
    }

    private void runNext(Context eventLoop) {
        Unis.startApart(eventLoop, () -> {
                    var batch = take();
                    boolean gathers = batch.size() > 1 && batch.size() < size;
                    return gathers ? Unis.all(List.of(run(batch), Unis.pause(GATHERING))) : run(batch);
                })
                .onComplete(ended -> {
                    if (keepsLane()) {
                        runNext(eventLoop);
                    }
                });
    }

    private synchronized List<Waiting<I, O>> take() {
        var batch = new ArrayList<Waiting<I, O>>();
        while (batch.size() < size && !waiting.isEmpty()) {
            batch.add(waiting.remove());
        }
        return batch;
    }

    private synchronized boolean keepsLane() {
        if (waiting.isEmpty()) {
            running--;
        }
        return !waiting.isEmpty();
    }

    private Uni<Void> run(List<Waiting<I, O>> batch) {
        if (batch.isEmpty()) {
            return Unis.done();
        }
        return Uni.createFrom()
                .<List<O>>deferred(
                        () -> work.apply(batch.stream().map(Waiting::input).toList()))
                .invoke(outputs -> IntStream.range(0, batch.size())
                        .forEach(index -> batch.get(index).output().tryComplete(outputs.get(index))))
                .replaceWithVoid()
                .onFailure()
                .recoverWithUni(failure -> {
                    if (batch.size() > 1 && !Errors.temporary(failure)) {
                        return Unis.each(batch, one -> run(List.of(one)));
                    }
                    batch.forEach(one -> one.output().tryFail(failure));
                    return Unis.done();
                });
    }
}
