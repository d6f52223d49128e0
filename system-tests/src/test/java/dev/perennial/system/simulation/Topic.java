package dev.perennial.system.simulation;

import dev.perennial.contracts.event.Event;
import java.util.ArrayList;
import java.util.List;

/** One partition and its consumer, who gets events late, in batches, and more than once. */
final class Topic<T> {
    private final List<Event<T>> log = new ArrayList<>();
    private int offset;

    void publish(List<Event<T>> events) {
        log.addAll(events);
    }

    boolean behind() {
        return offset < log.size();
    }

    List<Event<T>> poll(Dice dice) {
        int from = dice.oneIn(8) ? Math.max(0, offset - dice.below(6)) : offset;
        offset = Math.min(log.size(), offset + 1 + dice.below(8));
        return List.copyOf(log.subList(from, offset));
    }

    void rewind() {
        offset = 0;
    }

    void loseEverything() {
        log.clear();
        offset = 0;
    }
}
