package dev.perennial.subscriptions.sandbox;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.platform.web.Ids;
import dev.perennial.subscriptions.order.Chargeable;
import dev.perennial.subscriptions.payment.Attempt;
import dev.perennial.subscriptions.payment.Card;
import dev.perennial.subscriptions.payment.Outcome;
import dev.perennial.subscriptions.payment.PaymentProvider;
import dev.perennial.subscriptions.payment.Providers;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A pretend provider with a ledger of its own, written in its own transaction, as a real one's would be. */
@Singleton
public class SandboxProvider implements PaymentProvider {
    private static final int YEARS_VALID = 4;

    private record Entry(UUID attemptId, @Nullable String declineReason, int latencyMillis, boolean loseReply) {}

    private final Batcher<Attempt, Entry> ledger = new Batcher<>(1, 500, this::enter);
    private final Database database;

    SandboxProvider(Database database) {
        this.database = database;
    }

    /** Stands for a card being entered on a provider's page. */
    Uni<Card> issue(TestCard card, Instant now) {
        var id = Ids.next();
        var issued = new Card(
                name(),
                id.toString(),
                null,
                card.brand(),
                card.number().substring(12),
                12,
                now.atOffset(ZoneOffset.UTC).getYear() + YEARS_VALID);
        return database.update(
                        "insert into sandbox_cards (id, decline_reason) values ($1, $2)", id, card.declineReason())
                .replaceWith(issued);
    }

    @Override
    public String name() {
        return Providers.SANDBOX;
    }

    @Override
    public Optional<Chargeable> chargeable(Currency currency) {
        return Optional.of(Chargeable.ANY);
    }

    @Override
    public Uni<Outcome> charge(Merchant merchant, Attempt attempt, Memory memory) {
        if (attempt.amount().signum() == 0 && !attempt.newCard()) {
            return Unis.item(new Outcome.Succeeded());
        }
        return ledger.submit(attempt)
                .call(entry ->
                        entry.latencyMillis() > 0 ? Unis.pause(Duration.ofMillis(entry.latencyMillis())) : Unis.done())
                .chain(entry -> entry.loseReply()
                        ? loseReply(attempt)
                        : Unis.item(
                                entry.declineReason() == null
                                        ? new Outcome.Succeeded()
                                        : new Outcome.Declined(entry.declineReason())));
    }

    @Override
    public Uni<Outcome> refund(Merchant merchant, Attempt attempt, Memory memory) {
        return charge(merchant, attempt, memory);
    }

    private Uni<Outcome> loseReply(Attempt attempt) {
        return database.update(
                        "update sandbox_cards set lose_replies = greatest(0, lose_replies - 1) where id = $1",
                        cardId(attempt))
                .replaceWith(new Outcome.Unknown("The sandbox lost its reply, as it was told to"));
    }

    /** An attempt that is put again gets what it got the first time. A refund is never declined. */
    private Uni<List<Entry>> enter(List<Attempt> attempts) {
        var columns = Columns.of(attempts)
                .id(Attempt::id)
                .id(Attempt::merchantId)
                .id(Attempt::orderId)
                .bool(attempt -> attempt.refunded() != null)
                .numeric(attempt -> attempt.amount().amount())
                .text(attempt -> attempt.amount().currency())
                .time(Attempt::at)
                .id(SandboxProvider::cardId);
        return database.list(
                        """
                with asked as (
                    select a.*, c.decline_reason, c.latency_ms, c.lose_replies
                    from unnest($1::uuid[], $2::uuid[], $3::uuid[], $4::boolean[], $5::numeric[], $6::text[], $7::timestamptz[],
                            $8::uuid[]) as a(id, merchant_id, order_id, refund, amount, currency, at, card_id),
                        lateral (select * from sandbox_cards where id = a.card_id limit 1) c),
                entered as (
                    insert into sandbox_charges as s (attempt_id, merchant_id, order_id, refund, amount, currency, created_at, decline_reason)
                    select id, merchant_id, order_id, refund, amount, currency, at, case when not refund then decline_reason end
                    from asked
                    on conflict (attempt_id) do update set decline_reason = s.decline_reason
                    returning attempt_id, decline_reason)
                select attempt_id, entered.decline_reason, latency_ms, lose_replies from entered join asked on id = attempt_id""",
                        row -> new Entry(
                                row.id("attempt_id"),
                                row.orNull("decline_reason", Row::text),
                                row.integer("latency_ms"),
                                row.integer("lose_replies") > 0),
                        columns.arguments())
                .map(entries ->
                        Batcher.match(attempts.stream().map(Attempt::id).toList(), entries, Entry::attemptId).stream()
                                .map(Optional::orElseThrow)
                                .toList());
    }

    private static UUID cardId(Attempt attempt) {
        return UUID.fromString(attempt.card().reference());
    }
}
