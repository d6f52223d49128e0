package dev.perennial.cycles.csv;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.cycles.meter.MeterStore;
import dev.perennial.cycles.usage.Patience;
import dev.perennial.cycles.usage.UsageJudge;
import dev.perennial.cycles.usage.UsageReport;
import dev.perennial.cycles.usage.UsageWriter;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Errors;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;

/** Takes a file that has been read into the database: every new row or none. */
@Singleton
class UsageImport {
    private static final int CHUNK = 1000;

    /** What importing a file would do. */
    static final class Review {
        final List<UsageReport> fresh = new ArrayList<>();
        final List<BadRow> badRows = new ArrayList<>();
        private final Map<UUID, UsageReport> firstOfEachKey = new HashMap<>();
        int duplicates;
    }

    /** A meter or a key changed after the review, which has to be done again. */
    static final class Outdated extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final UsageJudge judge;
    private final UsageWriter writer;
    private final MeterStore meters;

    UsageImport(UsageJudge judge, UsageWriter writer, MeterStore meters) {
        this.judge = judge;
        this.writer = writer;
        this.meters = meters;
    }

    Uni<Review> review(Merchant merchant, UsageFile file) {
        var review = new Review();
        review.badRows.addAll(file.badRows());
        return Unis.each(
                        chunks(file.rows()),
                        rows -> review.badRows.size() >= BadRow.MOST ? Unis.done() : review(merchant, rows, review))
                .replaceWith(review);
    }

    /** The meters decide once more, now under a lock that keeps the cutoff waiting until the commit. */
    Uni<Void> store(Tx tx, Merchant merchant, Review review) {
        return Unis.each(
                chunks(review.fresh),
                reports -> meters.share(
                                tx,
                                reports.stream()
                                        .map(UsageReport::subscriptionId)
                                        .collect(toSet()))
                        .map(locked -> reports.stream()
                                .map(report -> UsageJudge.accepted(
                                                merchant, requireNonNull(locked.get(report.subscriptionId())), report)
                                        .orElseThrow(Outdated::new))
                                .toList())
                        .chain(writes -> writer.insert(tx, writes))
                        .invoke(stored -> {
                            if (stored.size() < reports.size()) {
                                throw new Outdated();
                            }
                        }));
    }

    private Uni<Void> review(Merchant merchant, List<UsageFile.Row> rows, Review review) {
        return writer.originals(reports(rows)).chain(originals -> {
            var fresh = new ArrayList<UsageFile.Row>();
            for (var row : rows) {
                var report = row.report();
                var original = originals.get(report.id());
                var earlier = review.firstOfEachKey.putIfAbsent(report.id(), report);
                if (original == null && earlier == null) {
                    fresh.add(row);
                } else if (original == null
                        ? report.content().equals(requireNonNull(earlier).content())
                        : original.repeatedBy(report)) {
                    review.duplicates++;
                } else {
                    review.badRows.add(new BadRow(
                            row.line(),
                            Idempotency.reused().code(),
                            "idempotency_key was already used for a record with other values"));
                }
            }
            return place(merchant, fresh, review, Patience.FRESH);
        });
    }

    private Uni<Void> place(Merchant merchant, List<UsageFile.Row> rows, Review review, Patience patience) {
        if (rows.isEmpty()) {
            return Unis.done();
        }
        return judge.thoroughly(merchant, reports(rows)).chain(verdicts -> {
            if (verdicts.stream().anyMatch(verdict -> verdict.write() == null && verdict.refusal() == null)) {
                return patience.tryAgain(left -> place(merchant, rows, review, left));
            }
            for (int index = 0; index < rows.size(); index++) {
                var refusal = verdicts.get(index).refusal();
                if (refusal == null) {
                    review.fresh.add(rows.get(index).report());
                } else if (Errors.temporary(refusal)) {
                    throw refusal;
                } else {
                    review.badRows.add(BadRow.of(rows.get(index).line(), refusal));
                }
            }
            return Unis.done();
        });
    }

    private static List<UsageReport> reports(List<UsageFile.Row> rows) {
        return rows.stream().map(UsageFile.Row::report).toList();
    }

    private static <T> List<List<T>> chunks(List<T> all) {
        return IntStream.iterate(0, from -> from < all.size(), from -> from + CHUNK)
                .mapToObj(from -> all.subList(from, Math.min(from + CHUNK, all.size())))
                .toList();
    }
}
