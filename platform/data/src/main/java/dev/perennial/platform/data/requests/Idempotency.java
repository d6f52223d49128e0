package dev.perennial.platform.data.requests;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.sql.Failures;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Hashes;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes a POST that carries an Idempotency-Key happen once, and gives every repeat the first answer. */
@Singleton
public class Idempotency {
    private final AnswerStore store;

    Idempotency(AnswerStore store) {
        this.store = store;
    }

    /** The work must hand its answer to the {@link Receipt} inside its transaction. A refusal is not stored. */
    public Uni<Reply> once(Call call, Function<Receipt, Uni<Reply>> work) {
        var body = call.body();
        return once(call, call.idempotencyKey().isPresent() ? body.fingerprint() : "", work);
    }

    /** For a body that is not JSON. The fingerprint is equal for requests that are the same. */
    public Uni<Reply> once(Call call, String fingerprint, Function<Receipt, Uni<Reply>> work) {
        var key = call.idempotencyKey()
                .map(given -> Hashes.sha256(call.merchant().id() + " " + endpoint(call) + " " + given));
        var receipt = new Receipt(store, key.orElse(null), fingerprint);
        if (key.isEmpty()) {
            return work.apply(receipt);
        }
        return replay(
                key.get(),
                fingerprint,
                () -> Uni.createFrom()
                        .<Reply>deferred(() -> work.apply(receipt))
                        // A twin that arrived at the same moment got there first: it took the key, or did what is now
                        // refused.
                        .onFailure(failure -> Failures.duplicate(failure)
                                || (failure instanceof Refusal && !Errors.temporary(failure)))
                        .recoverWithUni(failure -> replay(
                                key.get(), fingerprint, () -> Uni.createFrom().failure(failure))));
    }

    private static String endpoint(Call call) {
        var path = call.http().normalizedPath().toLowerCase(Locale.ROOT);
        return path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    }

    private Uni<Reply> replay(String key, String fingerprint, Supplier<Uni<Reply>> otherwise) {
        return store.find(key)
                .chain(found -> found.isEmpty() ? otherwise.get() : answer(key, fingerprint, found.get(), otherwise));
    }

    private Uni<Reply> answer(
            String key, String fingerprint, AnswerStore.Stored stored, Supplier<Uni<Reply>> otherwise) {
        if (!stored.fingerprint().equals(fingerprint)) {
            throw reused();
        }
        if (!stored.draft()) {
            return Unis.item(stored.reply());
        }
        return stored.abandoned()
                ? store.finish(key, stored.reply())
                : Unis.pause(Duration.ofMillis(50)).chain(() -> replay(key, fingerprint, otherwise));
    }

    public static Refusal reused() {
        return Refusal.rule(
                "idempotency_key_reused",
                "This idempotency key was used for another request; send that request unchanged, or use a new key");
    }
}
