package dev.perennial.launcher.bench;

import dev.perennial.launcher.stack.Instance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What every scenario works with. */
record Rig(Instance instance, Footprint footprint, Consumer<String> progress) {
    /** The compiler is taken to be done when so many windows in a row have brought no gain. */
    private static final int WINDOWS_WITHOUT_GAIN = 3;

    private static final double GAIN = 1.04;

    Book book(int subscriptions) {
        var book = new Book(instance, progress);
        book.growTo(subscriptions);
        return book;
    }

    /** Warms up until the rate stops rising, then measures. */
    Sample steady(Load load, Size size) {
        Duration window = size.window().dividedBy(3);
        long windows = size.longestWarmUp().dividedBy(window);
        double best = 0;
        int withoutGain = 0;
        for (int done = 0; done < windows && withoutGain < WINDOWS_WITHOUT_GAIN; done++) {
            double rate = load.runFor(window).perSecond();
            progress.accept("  warming up: " + Figures.rate(rate) + " requests a second");
            withoutGain = rate > best * GAIN ? 0 : withoutGain + 1;
            best = Math.max(best, rate);
        }
        return measured(() -> load.runFor(size.window()));
    }

    /** Also tells where the processor's time went, which is the first question when a rate is low. */
    Sample measured(Supplier<Sample> work) {
        var samples = new ArrayList<Sample>();
        Map<String, Double> shares = footprint.coresDuring(() -> samples.add(work.get()));
        progress.accept("  measured: " + Figures.rate(samples.get(0).perSecond()) + " a second\n  " + describe(shares));
        return samples.get(0);
    }

    static String describe(Map<String, Double> shares) {
        return shares.entrySet().stream()
                .map(share -> share.getKey() + " " + Figures.percent(share.getValue()))
                .collect(Collectors.joining(", ", "of a core: ", ""));
    }
}
