package dev.perennial.platform.data.requests;

import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A page of a list, by keyset on a time and a sequence number. Newest first, the query reads {@code where time >= from
 * and (time, seq) < (cursor.time, cursor.seq) order by time desc, seq desc limit fetch}; oldest first, {@code where
 * time <= to and (time, seq) > (cursor.time, cursor.seq) order by time, seq limit fetch}.
 */
public record Paging(int limit, Instant from, Instant to, Position cursor) {
    private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");

    public record Position(Instant time, long seq) {
        String token() {
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(ByteBuffer.allocate(16)
                            .putLong(time.getEpochSecond() * 1_000_000 + time.getLong(ChronoField.MICRO_OF_SECOND))
                            .putLong(seq)
                            .array());
        }

        static Position read(Field token) {
            try {
                var bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(token.text(100)));
                if (bytes.remaining() == 16) {
                    var position =
                            new Position(Instant.EPOCH.plus(bytes.getLong(), ChronoUnit.MICROS), bytes.getLong());
                    if (!position.time.isBefore(Instant.EPOCH) && position.time.isBefore(END_OF_TIME)) {
                        return position;
                    }
                }
            } catch (IllegalArgumentException notBase64) {
                // Refused below.
            }
            throw token.invalid("must be the next_page_token of the previous page");
        }
    }

    /** The token is absent on the last page. */
    public record Page<T>(List<T> rows, @Nullable String nextPageToken) {}

    /** Reads limit, page_token, and the inclusive from and to. */
    public static Paging newestFirst(Call call) {
        var to = call.query("to").optional(Field::instant).orElse(END_OF_TIME);
        var first = new Position(to, Long.MAX_VALUE);
        return new Paging(
                limit(call),
                call.query("from").optional(Field::instant).orElse(Instant.EPOCH),
                to,
                token(call).filter(position -> !position.time.isAfter(to)).orElse(first));
    }

    public static Paging oldestFirst(Call call, String fromName, String toName) {
        var from = call.query(fromName).optional(Field::instant).orElse(Instant.EPOCH);
        var first = new Position(from, Long.MIN_VALUE);
        return new Paging(
                limit(call),
                from,
                call.query(toName).optional(Field::instant).orElse(END_OF_TIME),
                token(call).filter(position -> !position.time.isBefore(from)).orElse(first));
    }

    private static int limit(Call call) {
        return call.query("limit")
                .optional(limit -> (int) limit.integer(1, 500))
                .orElse(100);
    }

    private static Optional<Position> token(Call call) {
        return call.query("page_token").optional(Position::read);
    }

    /** One more than the page holds, to learn whether another follows. */
    public int fetch() {
        return limit + 1;
    }

    public <R, T> Page<T> page(List<R> fetched, Function<R, Position> position, Function<R, T> view) {
        return new Page<>(
                fetched.stream().limit(limit).map(view).toList(),
                fetched.size() > limit ? position.apply(fetched.get(limit - 1)).token() : null);
    }
}
