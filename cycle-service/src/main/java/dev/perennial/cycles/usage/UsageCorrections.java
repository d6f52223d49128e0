package dev.perennial.cycles.usage;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.cycles.meter.MeterStore;
import dev.perennial.cycles.meter.StoredMeter;
import dev.perennial.cycles.schedule.CatchUp;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** Changes a stored record under a shared lock on its meter, so that the change is either billed or refused. */
@Singleton
class UsageCorrections {
    private final Database database;
    private final UsageStore usages;
    private final MeterStore meters;
    private final CatchUp catchUp;

    UsageCorrections(Database database, UsageStore usages, MeterStore meters, CatchUp catchUp) {
        this.database = database;
        this.usages = usages;
        this.meters = meters;
        this.catchUp = catchUp;
    }

    Uni<UsageView> change(Merchant merchant, UUID id, Consumer<UsageRow> change) {
        return database.reading(() -> usages.existing(merchant.id(), id, LockModeType.NONE))
                .chain(row -> change(merchant, row, change, Patience.FRESH));
    }

    private Uni<UsageView> change(Merchant merchant, UsageRow row, Consumer<UsageRow> change, Patience patience) {
        return openMeter(merchant, row)
                .chain(stored -> database.inSession(tx -> meters.shareUnchanged(tx, stored)
                        .chain(unchanged ->
                                unchanged ? apply(merchant, row.id, change) : Unis.item(Optional.<UsageView>empty()))))
                .chain(changed -> changed.isPresent()
                        ? Unis.item(changed.get())
                        : patience.tryAgain(left -> change(merchant, row, change, left)));
    }

    private Uni<Optional<UsageView>> apply(Merchant merchant, UUID id, Consumer<UsageRow> change) {
        return usages.existing(merchant.id(), id, LockModeType.PESSIMISTIC_WRITE)
                .map(row -> {
                    change.accept(row);
                    row.updatedAt = merchant.clock().at(Instant.now());
                    return Optional.of(row.view());
                });
    }

    /** A meter that would refuse is brought up to date first, as the cutoff may have moved. */
    private Uni<StoredMeter> openMeter(Merchant merchant, UsageRow row) {
        return meters.find(merchant.id(), row.subscriptionId)
                .chain(known -> refusal(merchant, known.orElseThrow(), row).isEmpty()
                        ? Unis.item(known)
                        : catchUp.ifPossible(merchant, row.subscriptionId))
                .map(Optional::orElseThrow)
                .invoke(stored -> refusal(merchant, stored, row).ifPresent(refusal -> {
                    throw refusal;
                }));
    }

    private static Optional<Refusal> refusal(Merchant merchant, StoredMeter stored, UsageRow row) {
        return stored.meter().refusalToChange(row.usageDate, stored.moment(merchant.clock(), Instant.now()));
    }
}
