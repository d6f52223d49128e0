package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.requests.Receipt;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Reply;
import dev.perennial.subscriptions.order.OrderReader;
import dev.perennial.subscriptions.plan.Catalogue;
import dev.perennial.subscriptions.plan.Offer;
import dev.perennial.subscriptions.subscription.ScheduledAction.Reason;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** The commands on a subscription. */
@Path("/api/subscriptions/{id}")
@Cancellable(false)
public class ActionResource {
    private static final List<String> WHEN = List.of("at_cycle_end");

    private final Commands commands;
    private final Fences fences;
    private final SubscriptionStore store;
    private final Catalogue catalogue;
    private final OrderReader orders;
    private final Idempotency idempotency;

    ActionResource(
            Commands commands,
            Fences fences,
            SubscriptionStore store,
            Catalogue catalogue,
            OrderReader orders,
            Idempotency idempotency) {
        this.commands = commands;
        this.fences = fences;
        this.store = store;
        this.catalogue = catalogue;
        this.orders = orders;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/cancel")
    public Uni<Reply> cancel(Call call, @RestPath String id) {
        boolean later =
                call.body().get("scheduled").optional(when -> when.oneOf(WHEN)).isPresent();
        var reason = later ? reason(call) : Reason.MERCHANT_REQUEST;
        return idempotency.once(
                call,
                receipt -> commands.run(
                        call.merchant(),
                        id(id),
                        doing(
                                receipt,
                                later ? (changing, now) -> changing.cancelAtCycleEnd(reason, now) : Changing::cancel)));
    }

    @POST
    @Path("/pause")
    public Uni<Reply> pause(Call call, @RestPath String id) {
        return idempotency.once(call, receipt -> fences.run(call.merchant(), id(id), doing(receipt, Changing::pause)));
    }

    @POST
    @Path("/resume")
    public Uni<Reply> resume(Call call, @RestPath String id) {
        return idempotency.once(
                call, receipt -> commands.run(call.merchant(), id(id), doing(receipt, Changing::resume)));
    }

    @POST
    @Path("/change-renewal-date")
    public Uni<Reply> changeRenewalDate(Call call, @RestPath String id) {
        return idempotency.once(call, receipt -> {
            var date = call.body().get("renewal_date").instant();
            return fences.run(
                    call.merchant(), id(id), doing(receipt, (changing, now) -> changing.moveRenewal(date, now)));
        });
    }

    @POST
    @Path("/change-plan")
    public Uni<Reply> changePlan(Call call, @RestPath String id) {
        return idempotency.once(call, receipt -> {
            var variation = call.body().get("plan_variation_id");
            var phase = call.body().get("plan_variation_phase_id");
            var change = new ScheduledAction.ChangePlanVariation(reason(call), variation.id(), phase.orNull(Field::id));
            checkScheduled(call.body().get("scheduled"));
            return store.read(call.merchant().id(), id(id))
                    .chain(() -> catalogue.onSale(call.merchant().id(), variation))
                    .invoke(offer -> checkPhase(offer, phase))
                    .chain(offer -> fences.run(call.merchant(), id(id), (tx, loaded) -> {
                        loaded.offers().put(variation.id(), offer);
                        return doing(receipt, (changing, now) -> changing.changePlan(change, now))
                                .run(tx, loaded);
                    }));
        });
    }

    @DELETE
    @Path("/scheduled-action")
    public Uni<Reply> withdraw(Call call, @RestPath String id) {
        return fences.run(call.merchant(), id(id), (tx, loaded) -> {
            loaded.life().changing().withdrawScheduledAction(loaded.now());
            return Unis.item(Reply.NO_CONTENT);
        });
    }

    @POST
    @Path("/setup-order")
    public Uni<Reply> replaceCard(Call call, @RestPath String id) {
        return idempotency.once(
                call,
                receipt -> commands.runThen(
                        call.merchant(),
                        id(id),
                        (tx, loaded) -> Unis.item(loaded.life()
                                .changing()
                                .orderNewCard(loaded.now())
                                .id()),
                        (tx, orderId) -> orders.body(tx, call.merchant().id(), orderId)
                                .chain(order -> receipt.keep(tx, Reply.created(order)))));
    }

    private static Commands.Command<Reply> doing(Receipt receipt, BiConsumer<Changing, Instant> action) {
        return (tx, loaded) -> {
            action.accept(loaded.life().changing(), loaded.now());
            return receipt.keep(tx, Reply.NO_CONTENT);
        };
    }

    private static void checkScheduled(Field scheduled) {
        if (!scheduled.given()) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "bad_request",
                    "scheduled is required and must be at_cycle_end; a plan cannot be changed at once");
        }
        scheduled.oneOf(WHEN);
    }

    private static void checkPhase(Offer offer, Field phase) {
        if (phase.given() && offer.variation().phase(phase.id()).isEmpty()) {
            throw phase.invalid("is not the id of a phase of that variation");
        }
    }

    private static Reason reason(Call call) {
        return call.body()
                .get("reason")
                .optional(reason -> reason.oneOf(Reason.class))
                .orElse(Reason.MERCHANT_REQUEST);
    }

    private static UUID id(String id) {
        return Call.id("Subscription", id);
    }
}
