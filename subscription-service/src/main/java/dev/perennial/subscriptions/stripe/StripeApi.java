package dev.perennial.subscriptions.stripe;

import com.stripe.Stripe;
import com.stripe.StripeClient;
import com.stripe.exception.StripeException;
import com.stripe.net.RequestOptions;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Sealer;
import dev.perennial.subscriptions.payment.Outcome;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Promise;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Calls Stripe as a merchant, on threads of its own: the SDK blocks, and a slow Stripe must hold up nothing else. */
@Singleton
class StripeApi {
    static final String NAME = "stripe";

    private static final String SECRETS = "provider-secret";
    private static final int CONNECT_MILLIS = 5_000;
    private static final int READ_MILLIS = 30_000;

    interface Work<T> {
        T with(StripeClient stripe) throws StripeException;
    }

    /** A call that settled nothing. Its message is safe to log. */
    static final class Unresolved extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final boolean operators;

        /** @param operators only the operator can mend it */
        Unresolved(String cause, boolean operators) {
            super(cause, null, false, false);
            this.operators = operators;
        }

        Outcome outcome() {
            var cause = String.valueOf(getMessage());
            return operators ? new Outcome.Misconfigured(cause) : new Outcome.Unknown(cause);
        }
    }

    // As many as there are calls in progress, which the collector and the cap on requests bound.
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> new Thread(work, NAME));
    private final Sealer sealer;
    private final String apiBase;

    StripeApi(
            Sealer sealer,
            @ConfigProperty(name = "perennial.stripe-api-base", defaultValue = Stripe.LIVE_API_BASE) String apiBase) {
        this.sealer = sealer;
        this.apiBase = apiBase.replaceAll("/+$", "");
    }

    static RequestOptions keyed(String idempotencyKey) {
        return RequestOptions.builder().setIdempotencyKey(idempotencyKey).build();
    }

    /** An error of Stripe's that the work lets through fails it with {@link Unresolved}. Nothing is retried here. */
    <T> Uni<T> call(Merchant merchant, Work<T> work) {
        return Unis.resumingHere(() -> {
            Promise<T> result = Promise.promise();
            threads.execute(() -> {
                try {
                    result.complete(work.with(client(merchant)));
                } catch (StripeException failure) {
                    result.fail(new Unresolved(StripeErrors.describe(failure), StripeErrors.operators(failure)));
                } catch (RuntimeException failure) {
                    result.fail(failure);
                }
            });
            return result.future();
        });
    }

    Optional<String> webhookSecret(Merchant merchant) {
        return secret(merchant, Merchant.ProviderAccount::sealedWebhookSecret);
    }

    @PreDestroy
    void stop() {
        threads.shutdown();
    }

    private StripeClient client(Merchant merchant) {
        var key = secret(merchant, Merchant.ProviderAccount::sealedSecretKey)
                .orElseThrow(() -> new Unresolved(
                        "The merchant has no Stripe key, or it was stored under another PERENNIAL_ENCRYPTION_KEY",
                        true));
        return StripeClient.builder()
                .setApiKey(key)
                .setApiBase(apiBase)
                .setConnectTimeout(CONNECT_MILLIS)
                .setReadTimeout(READ_MILLIS)
                .build();
    }

    private Optional<String> secret(Merchant merchant, Function<Merchant.ProviderAccount, String> which) {
        return Optional.ofNullable(merchant.provider())
                .filter(account -> account.name().equals(NAME))
                .flatMap(account -> sealer.open(SECRETS, which.apply(account)));
    }
}
