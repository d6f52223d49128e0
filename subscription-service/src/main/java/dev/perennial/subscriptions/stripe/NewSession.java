package dev.perennial.subscriptions.stripe;

import static java.util.stream.Collectors.joining;

import com.stripe.StripeClient;
import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.StripeException;
import com.stripe.model.checkout.Session;
import com.stripe.param.checkout.SessionCreateParams;
import com.stripe.param.checkout.SessionCreateParams.LineItem.PriceData;
import com.stripe.param.checkout.SessionCreateParams.PaymentIntentData;
import dev.perennial.contracts.Refusal;
import dev.perennial.subscriptions.checkout.Checkout;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens a Checkout Session for an order. It blocks. */
record NewSession(StripeClient stripe, Checkout checkout, String done, String left) {
    private static final Duration LASTS = Duration.ofHours(1);
    private static final Set<String> OF_THE_CUSTOMER = Set.of("customer", "customer_email");

    /** @param customerId Stripe's, if it knows the customer */
    Session create(@Nullable String customerId) throws StripeException {
        if (checkout.amount().signum() == 0) {
            return create(this::setup, customerId);
        }
        long amount = StripeUnits.amount(checkout.amount()).orElseThrow(this::notByCard);
        try {
            return create(() -> payment(amount), customerId);
        } catch (InvalidRequestException refused) {
            var reason = StripeErrors.refusal(refused).orElseThrow(() -> refused);
            if (!reason.equals(StripeErrors.TOO_SMALL)) {
                throw notByCard();
            }
            // The card is only saved. Charging it then carries the sum forward, as for a renewal.
            return create(this::setup, customerId);
        }
    }

    private Session create(Supplier<SessionCreateParams.Builder> mode, @Nullable String customerId)
            throws StripeException {
        var sessions = stripe.v1().checkout().sessions();
        var anew = SessionCreateParams.CustomerCreation.ALWAYS;
        var known = customerId == null
                ? mode.get()
                        .setCustomerCreation(anew)
                        .setCustomerEmail(checkout.order().customer().email())
                : mode.get().setCustomer(customerId);
        try {
            return sessions.create(known.build());
        } catch (InvalidRequestException refused) {
            if (!OF_THE_CUSTOMER.contains(String.valueOf(refused.getParam()))) {
                throw refused;
            }
            // The customer was deleted at Stripe, or it will not take their address: it asks them for one.
            return sessions.create(mode.get().setCustomerCreation(anew).build());
        }
    }

    private SessionCreateParams.Builder setup() {
        return inMode(SessionCreateParams.Mode.SETUP);
    }

    /** Only authorised here. It is captured once the order has been locked and found still to be payable. */
    private SessionCreateParams.Builder payment(long amount) {
        var intent = PaymentIntentData.builder()
                .setCaptureMethod(PaymentIntentData.CaptureMethod.MANUAL)
                .setSetupFutureUsage(PaymentIntentData.SetupFutureUsage.OFF_SESSION)
                .putMetadata(Charging.ORDER_TAG, checkout.order().id().toString());
        var price = PriceData.builder()
                .setCurrency(StripeUnits.code(checkout.amount().currency()))
                .setUnitAmount(amount)
                .setProductData(
                        PriceData.ProductData.builder().setName(productName()).build());
        return inMode(SessionCreateParams.Mode.PAYMENT)
                .setPaymentIntentData(intent.build())
                .setAdaptivePricing(SessionCreateParams.AdaptivePricing.builder()
                        .setEnabled(false)
                        .build())
                .addLineItem(SessionCreateParams.LineItem.builder()
                        .setQuantity(1L)
                        .setPriceData(price.build())
                        .build());
    }

    private SessionCreateParams.Builder inMode(SessionCreateParams.Mode mode) {
        return SessionCreateParams.builder()
                .setMode(mode)
                .addPaymentMethodType(SessionCreateParams.PaymentMethodType.CARD)
                .setClientReferenceId(checkout.order().id().toString())
                .setSuccessUrl(done)
                .setCancelUrl(left)
                .setExpiresAt(Instant.now().plus(LASTS).getEpochSecond());
    }

    /** Plans may have longer names than Stripe's products. */
    private String productName() {
        return checkout.planName()
                .codePoints()
                .limit(250)
                .mapToObj(Character::toString)
                .collect(joining());
    }

    private Refusal notByCard() {
        return Refusal.rule(
                StripeErrors.INVALID_AMOUNT,
                checkout.amount().display() + " cannot be paid by card. Ask "
                        + checkout.merchant().name() + " how to pay.");
    }
}
