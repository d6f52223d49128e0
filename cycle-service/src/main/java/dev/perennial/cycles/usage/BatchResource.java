package dev.perennial.cycles.usage;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/api/subscription-usages/batch")
public class BatchResource {
    private static final int MOST = 1000;

    public record Results(List<Result> results) {}

    /** What the record would have been answered alone. */
    public record Result(int status, @Nullable UsageView usage, Errors.@Nullable Body error) {
        static Result of(Refusal refusal) {
            return new Result(Errors.status(refusal.kind()), null, Errors.Body.of(refusal));
        }

        static Result of(UsageIntake.Entry entry) {
            return entry.usage == null ? of(requireNonNull(entry.refusal)) : new Result(201, entry.usage, null);
        }
    }

    private final Database database;
    private final Idempotency idempotency;
    private final UsageIntake intake;

    BatchResource(Database database, Idempotency idempotency, UsageIntake intake) {
        this.database = database;
        this.idempotency = idempotency;
        this.intake = intake;
    }

    @POST
    @Cancellable(false)
    public Uni<Reply> create(Call call) {
        // The records' own keys make the work happen once, so the answer can be kept afterwards, unless it asks for a
        // retry.
        return idempotency.once(
                call,
                receipt -> take(call)
                        .chain(answer -> call.idempotencyKey().isEmpty()
                                        || answer.results().stream().anyMatch(result -> result.status() == 503)
                                ? Unis.item(Reply.ok(answer))
                                : database.inTransaction(tx -> receipt.keep(tx, Reply.ok(answer)))));
    }

    private Uni<Results> take(Call call) {
        var merchant = call.merchant();
        var entries = new ArrayList<UsageIntake.Entry>();
        var results = new ArrayList<Supplier<Result>>();
        for (var usage : call.body().get("usages").list(0, MOST)) {
            try {
                var entry = new UsageIntake.Entry(UsageReport.read(
                        merchant.id(), usage.get("idempotency_key").text(Call.LONGEST_KEY), usage));
                entries.add(entry);
                results.add(() -> Result.of(entry));
            } catch (Refusal unreadable) {
                results.add(() -> Result.of(unreadable));
            }
        }
        return intake.take(merchant, entries)
                .map(taken -> new Results(results.stream().map(Supplier::get).toList()));
    }
}
