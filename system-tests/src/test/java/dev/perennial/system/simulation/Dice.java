package dev.perennial.system.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;

/** Seeded choices. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean oneIn(int count) {
        return below(count) == 0;
    }

    @SafeVarargs
    final <T> T pick(T... options) {
        return options[below(options.length)];
    }

    <T> T among(List<T> options) {
        return options.get(below(options.size()));
    }

    UUID id() {
        return new UUID(random.nextLong(), random.nextLong());
    }
}
