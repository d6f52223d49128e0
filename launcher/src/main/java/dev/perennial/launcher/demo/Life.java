package dev.perennial.launcher.demo;

import java.util.List;
import java.util.stream.Stream;

/** One sample customer's year: what they buy, and on which day they do what. */
record Life(Offer offer, List<Step> steps) {
    enum Act {
        SUBSCRIBE,
        PAY,
        UPGRADE,
        PAUSE,
        RESUME,
        CANCEL,
        CANCEL_AT_CYCLE_END,
        CARD_FAILS,
        CARD_WORKS
    }

    record Step(int day, Act act) {}

    static Life joins(int day, Offer offer) {
        return leavesCheckout(day, offer).then(day, Act.PAY);
    }

    static Life leavesCheckout(int day, Offer offer) {
        return new Life(offer, List.of(new Step(day, Act.SUBSCRIBE)));
    }

    Life then(int day, Act act) {
        return new Life(
                offer,
                Stream.concat(steps.stream(), Stream.of(new Step(day, act))).toList());
    }
}
