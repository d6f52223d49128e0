package dev.perennial.launcher.bench;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The five rates at one size. Their subscriptions are made when first needed, so that any one can run alone. */
final class Rates {
    static final int RECORDS_A_RENEWAL = 10;

    private static final int WARM_UP_RENEWALS = 5;

    private final Rig rig;
    private final Size size;
    private final Map<Target, Sample> samples = new EnumMap<>(Target.class);
    private @Nullable Book due;
    private @Nullable Book metered;

    Rates(Rig rig, Size size) {
        this.rig = rig;
        this.size = size;
    }

    Map<Target, Sample> samples() {
        return samples;
    }

    Sample of(Target target) {
        if (!samples.containsKey(target)) {
            rig.progress().accept(target.label);
            switch (target) {
                case SUBSCRIBE -> due();
                case READ -> samples.put(target, rig.steady(due().reads(Book.CONNECTIONS), size));
                case RENEWALS -> samples.put(target, renewals());
                case USAGE -> samples.put(target, rig.steady(metered().singleUsage(size.metered()), size));
                case BATCH ->
                    samples.put(
                            target,
                            rig.steady(metered().batchedUsage(size.metered()), size)
                                    .times(Book.BATCH));
            }
        }
        return Objects.requireNonNull(samples.get(target));
    }

    /** Making these is the subscribe scenario: the first three quarters warm up, and the last is measured. */
    Book due() {
        if (due == null) {
            Book book = rig.book(size.due() * 3 / 4);
            samples.put(Target.SUBSCRIBE, rig.measured(() -> book.growTo(size.due())));
            due = book;
        }
        return due;
    }

    Book metered() {
        if (metered == null) {
            metered = rig.book(size.metered());
        }
        return metered;
    }

    /** Stores the usage of this size before anything is measured. */
    void fill() {
        metered().meter(size.records(), size.metered());
    }

    private Sample renewals() {
        Book book = due();
        Book warmUp = rig.book(size.metered() * 2);
        for (int round = 0; round < WARM_UP_RENEWALS; round++) {
            meterForRenewal(warmUp);
            rig.progress().accept("  warming up: " + Figures.rate(renew(warmUp).perSecond()) + " renewals a second");
        }
        Sample spread = meterForRenewal(book);
        rig.progress()
                .accept("  usage in batches over all " + Figures.count(book.size()) + ": "
                        + Figures.rate(spread.perSecond()) + " a second");
        rig.progress().accept("  renewing " + Figures.count(book.size()));
        Sample sample = rig.measured(() -> renew(book));
        book.requireAllPaid();
        return sample;
    }

    static Sample meterForRenewal(Book book) {
        return book.meter((long) book.size() * RECORDS_A_RENEWAL, book.size());
    }

    private static Sample renew(Book book) {
        return new Sample(book.size(), book.renew(1));
    }
}
