package dev.perennial.launcher.demo;

import static dev.perennial.launcher.demo.Life.Act.CANCEL;
import static dev.perennial.launcher.demo.Life.Act.CANCEL_AT_CYCLE_END;
import static dev.perennial.launcher.demo.Life.Act.CARD_FAILS;
import static dev.perennial.launcher.demo.Life.Act.CARD_WORKS;
import static dev.perennial.launcher.demo.Life.Act.PAUSE;
import static dev.perennial.launcher.demo.Life.Act.RESUME;
import static dev.perennial.launcher.demo.Life.Act.UPGRADE;
import static dev.perennial.launcher.demo.Life.joins;
import static dev.perennial.launcher.demo.Life.leavesCheckout;
import static dev.perennial.launcher.demo.Offer.BUSINESS;
import static dev.perennial.launcher.demo.Offer.ONBOARDING;
import static dev.perennial.launcher.demo.Offer.STARTER;
import static dev.perennial.launcher.demo.Offer.STARTER_IN_EUROS;
import static dev.perennial.launcher.demo.Offer.STARTER_YEARLY;
import static dev.perennial.launcher.demo.Offer.TEAM;

import java.util.List;
import java.util.Locale;

/** The sample customers. Their days are chosen so that the year ends with every state, whatever date it starts on. */
final class Cast {
    static final int LAST_DAY = 364;

    /** The first is the one whose year is printed. */
    static final List<Life> LIVES = List.of(
            joins(0, TEAM),
            joins(0, STARTER),
            joins(0, BUSINESS),
            joins(14, STARTER_YEARLY),
            joins(14, STARTER).then(126, UPGRADE),
            joins(28, STARTER_IN_EUROS),
            joins(28, TEAM).then(168, CANCEL),
            joins(42, ONBOARDING),
            joins(42, TEAM),
            joins(56, STARTER).then(140, PAUSE).then(210, RESUME),
            joins(56, BUSINESS),
            // Declined at about day 131, and paid by the last retry.
            joins(70, STARTER).then(126, CARD_FAILS).then(133, CARD_WORKS),
            joins(77, STARTER).then(336, CARD_FAILS),
            joins(84, TEAM).then(252, UPGRADE),
            joins(98, STARTER_IN_EUROS).then(224, CANCEL_AT_CYCLE_END),
            joins(112, BUSINESS).then(336, CARD_FAILS),
            joins(112, TEAM),
            joins(126, STARTER).then(196, CARD_FAILS),
            joins(140, STARTER_YEARLY),
            joins(154, TEAM),
            joins(154, STARTER_IN_EUROS),
            joins(168, ONBOARDING),
            joins(182, BUSINESS),
            joins(182, STARTER).then(322, PAUSE),
            joins(196, TEAM).then(LAST_DAY, CANCEL_AT_CYCLE_END),
            joins(210, STARTER_IN_EUROS),
            joins(224, TEAM),
            joins(238, STARTER).then(LAST_DAY, UPGRADE),
            joins(252, BUSINESS),
            joins(252, TEAM).then(350, PAUSE),
            joins(266, STARTER_YEARLY),
            joins(280, TEAM),
            joins(294, STARTER_IN_EUROS),
            joins(294, STARTER),
            joins(308, BUSINESS),
            joins(322, ONBOARDING),
            joins(322, TEAM),
            joins(336, STARTER),
            joins(350, STARTER_IN_EUROS),
            joins(357, TEAM),
            leavesCheckout(357, BUSINESS),
            leavesCheckout(LAST_DAY, STARTER));

    private static final List<String> PREFIXES = List.of("Sample", "Example", "Demo");
    private static final List<String> TRADES = List.of(
            "Bakery",
            "Studio",
            "Logistics",
            "Books",
            "Clinic",
            "Cycles",
            "Analytics",
            "Florist",
            "Games",
            "Legal",
            "Robotics",
            "Travel",
            "Roasters",
            "Energy");

    private Cast() {}

    static String company(int index) {
        return PREFIXES.get(index % PREFIXES.size()) + " " + TRADES.get(index % TRADES.size());
    }

    /** The subscription's external reference, and the name of its customer's mailbox. */
    static String reference(int index) {
        return company(index).toLowerCase(Locale.ROOT).replace(' ', '-');
    }
}
