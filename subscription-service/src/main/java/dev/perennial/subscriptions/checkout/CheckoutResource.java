package dev.perennial.subscriptions.checkout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Errors;
import dev.perennial.subscriptions.order.CheckoutLinks;
import dev.perennial.subscriptions.order.OrderState;
import dev.perennial.subscriptions.payment.PaymentBody;
import dev.perennial.subscriptions.sandbox.SandboxCheckout;
import dev.perennial.subscriptions.sandbox.TestCard;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** The hosted page. Its token is its only credential. */
@Path("/checkout/{token}")
@Cancellable(false)
public class CheckoutResource {
    private static final Logger LOG = Logger.getLogger(CheckoutResource.class);

    private final Checkouts checkouts;
    private final Tries tries;
    private final SandboxCheckout sandbox;
    private final CheckoutLinks links;

    CheckoutResource(Checkouts checkouts, Tries tries, SandboxCheckout sandbox, CheckoutLinks links) {
        this.checkouts = checkouts;
        this.tries = tries;
        this.sandbox = sandbox;
        this.links = links;
    }

    @GET
    public Uni<Response> show(Call call, @RestPath String token) {
        return answer(
                call,
                token,
                (checkout, visit) -> checkouts
                        .cardPage(checkout.merchant())
                        .filter(page -> visit.tried() && checkout.payable())
                        .map(page -> comeBack(checkout, visit, page))
                        .orElseGet(() -> page(checkout, visit)));
    }

    @POST
    public Uni<Response> pay(Call call, @RestPath String token) {
        return answer(call, token, (checkout, visit) -> {
            var cardPage = checkouts.cardPage(checkout.merchant());
            if (!checkout.payable() || !takesCards(checkout)) {
                return Unis.item(sendOn(checkout, visit));
            }
            return tries.count(checkout)
                    .chain(() -> cardPage.isPresent()
                            ? handOver(checkout, visit, cardPage.get())
                            : payWithTestCard(checkout, visit, call));
        });
    }

    /** For the page's script, which asks until the answer changes. */
    @GET
    @Path("/status")
    public Uni<Response> status(@RestPath String token) {
        return checkouts.byToken(token).map(checkout -> Pages.text(checkout.version()));
    }

    private Uni<Response> answer(Call call, String token, BiFunction<Checkout, Visit, Uni<Response>> action) {
        return checkouts
                .byToken(token)
                .chain(checkout -> {
                    var visit = Visit.of(
                            token,
                            checkout.merchant(),
                            name -> call.http().request().getParam(name));
                    return action.apply(checkout, visit)
                            .onFailure(CheckoutResource::tooMany)
                            .recoverWithUni(
                                    refusal -> form(429, checkout, visit.tried(true), Problem.of((Refusal) refusal)));
                })
                .onFailure()
                .recoverWithItem(CheckoutResource::trouble);
    }

    private Uni<Response> payWithTestCard(Checkout checkout, Visit visit, Call call) {
        return testCard(call)
                .map(card -> sandbox.pay(checkout.merchant(), checkout.owner(), card)
                        .replaceWithVoid()
                        // Someone else paid or cancelled it first, which the page goes on to show.
                        .onFailure(failure -> failure instanceof Refusal && !Errors.temporary(failure))
                        .recoverWithNull()
                        .chain(() -> checkouts.again(checkout))
                        .map(after -> sendOn(after, visit)))
                .orElseGet(() -> form(400, checkout, visit.tried(true), Problem.NOT_A_TEST_CARD));
    }

    /** They may have finished on an earlier page of the provider's and closed its tab, so that is looked at first. */
    private Uni<Response> handOver(Checkout checkout, Visit visit, CardPage page) {
        var link = links.of(requireNonNull(checkout.order().token()));
        return page.catchUp(checkout)
                .chain(() -> checkouts.again(checkout))
                .chain(current -> current.payable()
                        ? page.open(
                                        current,
                                        link + visit.tried(true).query(),
                                        link + visit.tried(false).query())
                                .map(Pages::redirect)
                        : Unis.item(sendOn(current, visit)))
                .onFailure()
                .recoverWithUni(failure -> {
                    warn(checkout, failure);
                    return failure instanceof Refusal refusal && refusal.kind() == Refusal.Kind.AGAINST_THE_RULES
                            ? form(422, checkout, visit.tried(true), Problem.of(refusal))
                            : form(503, checkout, visit.tried(true), Problem.PROVIDER_AWAY);
                });
    }

    /** The address proves nothing: what happened is read from the provider. */
    private Uni<Response> comeBack(Checkout checkout, Visit visit, CardPage page) {
        return tries.count(checkout)
                .chain(() -> page.catchUp(checkout))
                .chain(() -> checkouts.again(checkout))
                .chain(current -> page(current, visit))
                .onFailure(failure -> !tooMany(failure))
                .recoverWithUni(failure -> {
                    warn(checkout, failure);
                    return notice(checkout, visit, Notice.CONFIRMING);
                });
    }

    private Uni<Response> page(Checkout checkout, Visit visit) {
        if (visit.tried() && redirect(checkout, visit).isPresent()) {
            return Unis.item(sendOn(checkout, visit));
        }
        if (!checkout.payable()) {
            return notice(checkout, visit, Notice.of(checkout));
        }
        if (!takesCards(checkout)) {
            return notice(
                    checkout, visit, Notice.takesNoCards(checkout.merchant().name()));
        }
        var decline = checkout.lastPayment().map(PaymentBody::declineReason).map(Problem::declined);
        return form(200, checkout, visit, decline.orElse(null));
    }

    private Uni<Response> form(int status, Checkout checkout, Visit visit, @Nullable Problem problem) {
        var form = CardForm.of(
                checkout, visit, checkouts.cardPage(checkout.merchant()).orElse(null), problem);
        return summary(checkout).map(summary -> Pages.form(status, checkout, visit, summary, form));
    }

    private Uni<Response> notice(Checkout checkout, Visit visit, Notice notice) {
        return summary(checkout).map(summary -> Pages.notice(checkout, visit, summary, notice));
    }

    private Uni<Summary> summary(Checkout checkout) {
        return checkouts.terms(checkout).map(terms -> Summary.of(checkout, terms.orElse(null)));
    }

    private boolean takesCards(Checkout checkout) {
        return checkouts.takesTestCards(checkout.merchant())
                || checkouts.cardPage(checkout.merchant()).isPresent();
    }

    /** By a redirect, so that a reload does not pay again. */
    private static Response sendOn(Checkout checkout, Visit visit) {
        return Pages.redirect(redirect(checkout, visit).orElse(visit.tried(true).path()));
    }

    private static Optional<String> redirect(Checkout checkout, Visit visit) {
        return Optional.ofNullable(checkout.order().redirectUrl())
                .filter(url -> checkout.order().state() == OrderState.COMPLETED && visit.standsAlone());
    }

    private static Optional<TestCard> testCard(Call call) {
        try {
            var fields = new QueryStringDecoder(new String(call.bytes(), UTF_8), false).parameters();
            return fields.getOrDefault("card_number", List.of()).stream()
                    .findFirst()
                    .map(TestCard::of);
        } catch (IllegalArgumentException | Refusal notOne) {
            return Optional.empty();
        }
    }

    private static boolean tooMany(Throwable failure) {
        return failure instanceof Refusal refusal && refusal.kind() == Refusal.Kind.TOO_MANY;
    }

    private static void warn(Checkout checkout, Throwable failure) {
        LOG.warnf(
                "The provider of merchant %s did not serve the checkout of order %s: %s",
                checkout.merchant().id(), checkout.order().id(), failure.getMessage());
    }

    private static Response trouble(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return Pages.trouble(
                    Errors.status(refusal.kind()),
                    refusal.kind() == Refusal.Kind.NOT_FOUND ? Notice.UNKNOWN : Notice.TROUBLE);
        }
        LOG.error("A checkout failed", failure);
        return Pages.trouble(500, Notice.TROUBLE);
    }
}
