package dev.perennial.subscriptions.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.stripe.exception.SignatureVerificationException;
import com.stripe.net.Webhook;
import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** An event only says which session to read from Stripe, so one that is repeated or late does no harm. */
@Path("/providers/stripe/{merchantId}")
@Cancellable(false)
public class StripeWebhookResource {
    private static final String SIGNATURE = "Stripe-Signature";

    private final MerchantDirectory merchants;
    private final StripeApi api;
    private final StripeSessions sessions;

    StripeWebhookResource(MerchantDirectory merchants, StripeApi api, StripeSessions sessions) {
        this.merchants = merchants;
        this.api = api;
        this.sessions = sessions;
    }

    @POST
    public Uni<Void> receive(Call call, @RestPath String merchantId) {
        return merchants
                .byId(Call.id("Merchant", merchantId))
                .invoke(merchant -> verify(merchant, call))
                .chain(merchant -> call.body().get("type").text(250).startsWith("checkout.session.")
                        ? sessions.settle(
                                merchant,
                                call.body().get("data").get("object").get("id").text(250))
                        : Unis.done())
                .onFailure(StripeApi.Unresolved.class)
                .transform(failure -> Refusal.unavailable("The session could not be settled with Stripe"));
    }

    private void verify(Merchant merchant, Call call) {
        var header = call.http().request().getHeader(SIGNATURE);
        var secret = api.webhookSecret(merchant);
        if (header == null || secret.isEmpty() || !signed(call, header, secret.get())) {
            throw Refusal.invalid(
                    SIGNATURE, "must be a recent signature of the body, made with the merchant's webhook_secret");
        }
    }

    private static boolean signed(Call call, String header, String secret) {
        try {
            return Webhook.Signature.verifyHeader(
                    new String(call.bytes(), UTF_8), header, secret, Webhook.DEFAULT_TOLERANCE);
        } catch (SignatureVerificationException | NumberFormatException | IndexOutOfBoundsException wrongOrMalformed) {
            return false;
        }
    }
}
