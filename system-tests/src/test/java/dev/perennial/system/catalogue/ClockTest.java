package dev.perennial.system.catalogue;

import static dev.perennial.system.story.Times.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import org.junit.jupiter.api.Test;

class ClockTest {
    private static final String CLOCK = "/sandbox/clock";

    private final Merchant merchant = Merchant.at("2027-01-31T10:00");

    @Test
    void eachMerchantsClockMovesAlone() {
        var other = Merchant.at("2027-01-31T10:00");

        var answer = merchant.post(CLOCK, Json.object("advance", "P1M")).ok();

        assertThat(answer).isEqualTo(Json.object("now", "2027-02-28T10:00:00Z"));
        assertThat(merchant.now()).isEqualTo(time("2027-02-28T10:00"));
        assertThat(other.now()).isEqualTo(time("2027-01-31T10:00"));
    }

    @Test
    void theSameTimeAgainIsFineButAnEarlierOneIsNot() {
        merchant.travelTo("2027-03-01");
        merchant.travelTo("2027-03-01");

        merchant.post(CLOCK, Json.object("now", "2027-02-28T23:59:59.999999Z")).expectInvalid("now", "backward");
        assertThat(merchant.now()).isEqualTo(time("2027-03-01"));
    }

    @Test
    void badInputMovesNothing() {
        merchant.post(CLOCK).expectInvalid("now", "advance");
        merchant.post(CLOCK, Json.object("now", "2028-01-01T00:00:00")).expectInvalid("now", "offset");
        merchant.post(CLOCK, Json.object("advance", "a month")).expectInvalid("advance", "P1M");
        merchant.post(CLOCK, Json.object("advance", "P999999999Y")).expectInvalid("advance", "9000");

        assertThat(merchant.now()).isEqualTo(time("2027-01-31T10:00"));
    }

    @Test
    void advancesAtOnceAddUpUnlessTheyShareAKey() {
        AtOnce.times(
                4, () -> merchant.post(CLOCK, Json.object("advance", "PT1H")).expect(200));
        AtOnce.times(
                4,
                () -> merchant.keyed("once")
                        .post(CLOCK, Json.object("advance", "P1D"))
                        .expect(200));

        assertThat(merchant.now()).isEqualTo(time("2027-02-01T14:00"));
    }

    @Test
    void aRunningClockRunsOnFromWhereItIsPut() {
        var running = Perennial.shared().runningMerchant();

        var answer = running.post(CLOCK, Json.object("now", time("2500-01-01"))).ok();
        running.travelTo(answer.instant("now"));

        assertThat(answer.instant("now")).isEqualTo(time("2500-01-01"));
        assertThat(running.now()).isStrictlyBetween(time("2500-01-01"), time("2500-01-02"));
    }

    @Test
    void aLiveMerchantHasNoClock() {
        var live = Perennial.shared().liveMerchant();

        live.get(CLOCK).expect(403, "forbidden");
        live.post(CLOCK, Json.object("advance", "P1D")).expect(403, "forbidden");
    }
}
