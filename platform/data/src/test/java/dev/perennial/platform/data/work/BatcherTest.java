package dev.perennial.platform.data.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.platform.data.sql.Unis;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BatcherTest {
    private final Vertx vertx = Vertx.vertx();
    private final List<List<Integer>> batches = new CopyOnWriteArrayList<>();
    private final Batcher<Integer, Integer> batcher = new Batcher<>(1, 3, numbers -> {
        batches.add(numbers);
        return Unis.item(numbers.stream().map(number -> 60 / number).toList());
    });

    @AfterEach
    void close() {
        vertx.close();
    }

    private List<Future<Integer>> submitTogether(Integer... numbers) {
        var answers = new ArrayList<Future<Integer>>();
        Unis.startApart(((VertxInternal) vertx).createEventLoopContext(), () -> {
                    Stream.of(numbers).forEach(number -> answers.add(Unis.start(() -> batcher.submit(number))));
                    return Unis.of(() -> Future.join(answers).otherwiseEmpty());
                })
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        return answers;
    }

    @Test
    void callersWhoArriveTogetherShareABatchAndGetTheirOwnAnswers() {
        assertThat(submitTogether(1, 2, 3, 4)).extracting(Future::result).containsExactly(60, 30, 20, 15);
        assertThat(batches).containsExactly(List.of(1, 2, 3), List.of(4));
    }

    @Test
    void oneBadInputFailsAlone() {
        var answers = submitTogether(1, 0, 3);

        assertThat(answers).extracting(Future::result).containsExactly(60, null, 20);
        assertThat(answers.get(1).cause()).isInstanceOf(ArithmeticException.class);
    }
}
