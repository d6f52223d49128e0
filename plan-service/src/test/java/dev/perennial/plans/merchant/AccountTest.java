package dev.perennial.plans.merchant;

import static dev.perennial.plans.Inputs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.merchant.Merchant;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class AccountTest {
    private static final Instant TODAY = Instant.parse("2026-12-01T09:00:00Z");
    private static final Instant CLOCK = Instant.parse("2027-01-31T10:00:00Z");

    @Test
    void aSandboxClockStandsIfGivenAndRunsIfNot() {
        var later = TODAY.plusSeconds(5);

        assertThat(open(Merchant.Mode.SANDBOX, CLOCK).clock().at(later)).isEqualTo(CLOCK);
        assertThat(open(Merchant.Mode.SANDBOX, null).clock().at(later)).isEqualTo(later);
    }

    @Test
    void aLiveMerchantTakesNoClock() {
        assertRefused(() -> open(Merchant.Mode.LIVE, CLOCK), "clock", "real time");
    }

    @Test
    void eachChangeIsANewVersion() {
        var added = new Account(open(Merchant.Mode.LIVE, null)).addKey(key("second"));
        var revoked = new Account(added).revokeKey("first");

        assertThat(added.keys()).containsExactly(key("second"), key("first"));
        assertThat(revoked.keys()).containsExactly(key("second"));
        assertThat(revoked.version()).isEqualTo(3);
    }

    @Test
    void holdsFiftyKeysAtMost() {
        var merchant = open(Merchant.Mode.LIVE, null);
        for (int count = 2; count <= 50; count++) {
            merchant = new Account(merchant).addKey(key("key " + count));
        }
        var full = new Account(merchant);

        assertThatThrownBy(() -> full.addKey(key("one more"))).hasMessageContaining("50 keys at most");
    }

    private static Merchant open(Merchant.Mode mode, @Nullable Instant clock) {
        return Account.open(UUID.randomUUID(), "Sample Ltd", mode, clock, key("first"), TODAY);
    }

    private static Merchant.Key key(String id) {
        return new Merchant.Key(id, "hash of " + id);
    }
}
