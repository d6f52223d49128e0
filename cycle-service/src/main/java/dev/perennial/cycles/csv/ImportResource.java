package dev.perennial.cycles.csv;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.cycles.usage.Patience;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.requests.Receipt;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Hashes;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/api/subscription-usages/import")
public class ImportResource {
    private static final int RETRIES = 3;

    // A file's rows are held in memory, so files take turns.
    private final Batcher<Supplier<Uni<Reply>>, Reply> turns =
            new Batcher<>(1, 1, waiting -> waiting.get(0).get().map(List::of));

    private final Vertx vertx;
    private final Database database;
    private final Idempotency idempotency;
    private final UsageImport imports;

    ImportResource(Vertx vertx, Database database, Idempotency idempotency, UsageImport imports) {
        this.vertx = vertx;
        this.database = database;
        this.idempotency = idempotency;
        this.imports = imports;
    }

    @POST
    @Cancellable(false)
    public Uni<Reply> upload(Call call) {
        var merchant = call.merchant();
        if (call.query("dry_run").optional(Field::bool).orElse(false)) {
            return turns.submit(() -> read(call)
                    .chain(file -> ifSound(merchant, file, review -> Unis.item(ImportAnswers.preview(file, review)))));
        }
        var fingerprint = call.idempotencyKey().isEmpty() ? "" : HexFormat.of().formatHex(Hashes.sha256(call.bytes()));
        return idempotency.once(
                call,
                fingerprint,
                receipt -> turns.submit(() -> read(call).chain(file -> store(merchant, file, receipt))));
    }

    private Uni<UsageFile> read(Call call) {
        return Unis.of(
                () -> vertx.executeBlocking(() -> UsageFile.read(call.merchant().id(), call.bytes()), false));
    }

    private Uni<Reply> store(Merchant merchant, UsageFile file, Receipt receipt) {
        return Uni.createFrom()
                .deferred(() -> ifSound(
                        merchant,
                        file,
                        review -> database.inTransaction(tx -> imports.store(tx, merchant, review)
                                .chain(() -> receipt.keep(tx, ImportAnswers.imported(review))))))
                .onFailure(UsageImport.Outdated.class)
                .retry()
                .atMost(RETRIES)
                .onFailure(UsageImport.Outdated.class)
                .transform(again -> Patience.ranOut());
    }

    private Uni<Reply> ifSound(Merchant merchant, UsageFile file, Function<UsageImport.Review, Uni<Reply>> next) {
        return imports.review(merchant, file)
                .chain(review -> review.badRows.isEmpty()
                        ? next.apply(review)
                        : Unis.item(ImportAnswers.rejected(review.badRows)));
    }
}
