package dev.perennial.cycles.usage;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.sql.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores reports, each exactly once. Most take one shared statement; the rest are looked into, and tried again. */
@Singleton
class UsageIntake {
    /** A report on its way, and then one of its record and its refusal. */
    static final class Entry {
        final UsageReport report;

        @Nullable
        UsageView usage;

        @Nullable
        Refusal refusal;

        Entry(UsageReport report) {
            this.report = report;
        }

        boolean open() {
            return usage == null && refusal == null;
        }
    }

    private final UsageJudge judge;
    private final UsageWriter writer;

    UsageIntake(UsageJudge judge, UsageWriter writer) {
        this.judge = judge;
        this.writer = writer;
    }

    /** Leaves each entry with its record or its refusal. */
    Uni<Void> take(Merchant merchant, List<Entry> entries) {
        return write(entries, judge.fromCache(merchant, reports(entries)))
                .chain(() -> finish(merchant, entries, Patience.FRESH));
    }

    /** Stores those that need no looking into, provided that the merchant is still at this version. It refuses none. */
    Uni<Void> takeIfUnchanged(Merchant merchant, List<Entry> entries) {
        return write(
                entries,
                judge.fromCache(merchant, reports(entries)).stream()
                        .map(verdict -> verdict.write() == null
                                ? verdict
                                : Verdict.of(verdict.write().onlyAt(merchant)))
                        .toList());
    }

    private Uni<Void> finish(Merchant merchant, List<Entry> entries, Patience patience) {
        var open = open(entries);
        if (open.isEmpty()) {
            return Unis.done();
        }
        if (patience.exhausted()) {
            open.forEach(entry -> entry.refusal = Patience.ranOut());
            return Unis.done();
        }
        return patience.tryAgain(left -> answerRepeats(open)
                .chain(() -> judgeAndWrite(merchant, open(open)))
                .chain(() -> finish(merchant, open, left)));
    }

    private Uni<Void> judgeAndWrite(Merchant merchant, List<Entry> entries) {
        if (entries.isEmpty()) {
            return Unis.done();
        }
        // A twin may have been stored, just in time, while this one was being refused.
        return judge.thoroughly(merchant, reports(entries))
                .chain(verdicts -> write(entries, verdicts))
                .chain(() -> answerRepeats(
                        entries.stream().filter(entry -> entry.refusal != null).toList()));
    }

    private Uni<Void> write(List<Entry> entries, List<Verdict> verdicts) {
        var accepted = new ArrayList<Entry>(entries.size());
        var writes = new ArrayList<UsageWriter.Write>(entries.size());
        for (int index = 0; index < entries.size(); index++) {
            var verdict = verdicts.get(index);
            entries.get(index).refusal = verdict.refusal();
            if (verdict.write() != null) {
                accepted.add(entries.get(index));
                writes.add(verdict.write());
            }
        }
        return writer.write(writes)
                .invoke(stored -> {
                    for (int index = 0; index < stored.length; index++) {
                        var write = writes.get(index);
                        accepted.get(index).usage = stored[index]
                                ? UsageView.asReported(write.report(), write.cycleId(), write.now())
                                : null;
                    }
                })
                .replaceWithVoid();
    }

    private Uni<Void> answerRepeats(List<Entry> entries) {
        if (entries.isEmpty()) {
            return Unis.done();
        }
        return writer.originals(reports(entries))
                .invoke(originals -> entries.forEach(entry -> {
                    var original = originals.get(entry.report.id());
                    if (original != null && original.repeatedBy(entry.report)) {
                        entry.usage = UsageView.asReported(entry.report, original.cycleId(), original.createdAt());
                        entry.refusal = null;
                    } else if (original != null && entry.refusal == null) {
                        entry.refusal = Idempotency.reused();
                    }
                }))
                .replaceWithVoid();
    }

    private static List<Entry> open(List<Entry> entries) {
        return entries.stream().filter(Entry::open).toList();
    }

    private static List<UsageReport> reports(List<Entry> entries) {
        return entries.stream().map(entry -> entry.report).toList();
    }
}
