package dev.perennial.plans.merchant;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.merchant.MerchantClock;
import dev.perennial.contracts.merchant.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes that a merchant's record can go through. Each gives the record's next version. */
public record Account(Merchant merchant) {
    static final int MOST_KEYS = 50;

    /** A sandbox clock stands still at {@code clock} or, without one, runs. */
    static Merchant open(
            UUID id, String name, Merchant.Mode mode, @Nullable Instant clock, Merchant.Key key, Instant realTime) {
        return new Merchant(
                id, 1, name, mode, firstClock(mode, clock, realTime), Settings.DEFAULTS, List.of(key), null);
    }

    private static MerchantClock firstClock(Merchant.Mode mode, @Nullable Instant clock, Instant realTime) {
        if (mode == Merchant.Mode.SANDBOX) {
            return clock == null ? new MerchantClock(true, Duration.ZERO, realTime) : MerchantClock.standingAt(clock);
        }
        if (clock != null) {
            throw Refusal.invalid("clock", "is for sandbox merchants; a live merchant runs on real time");
        }
        return MerchantClock.REAL;
    }

    Merchant addKey(Merchant.Key key) {
        if (merchant.keys().size() >= MOST_KEYS) {
            throw Refusal.rule("too_many_keys", "A merchant may have " + MOST_KEYS + " keys at most; revoke one first");
        }
        var keys = Stream.concat(Stream.of(key), merchant.keys().stream()).toList();
        return next(merchant.clock(), merchant.settings(), keys, merchant.provider());
    }

    Merchant revokeKey(String keyId) {
        var keys =
                merchant.keys().stream().filter(key -> !key.id().equals(keyId)).toList();
        if (keys.size() == merchant.keys().size()) {
            throw Refusal.notFound("Key", keyId);
        }
        return next(merchant.clock(), merchant.settings(), keys, merchant.provider());
    }

    Merchant choose(Settings settings) {
        return next(merchant.clock(), settings, merchant.keys(), merchant.provider());
    }

    Merchant collectThrough(Merchant.@Nullable ProviderAccount provider) {
        return next(merchant.clock(), merchant.settings(), merchant.keys(), provider);
    }

    public Merchant keepTimeBy(MerchantClock clock) {
        return next(clock, merchant.settings(), merchant.keys(), merchant.provider());
    }

    private Merchant next(
            MerchantClock clock,
            Settings settings,
            List<Merchant.Key> keys,
            Merchant.@Nullable ProviderAccount provider) {
        return new Merchant(
                merchant.id(),
                merchant.version() + 1,
                merchant.name(),
                merchant.mode(),
                clock,
                settings,
                keys,
                provider);
    }
}
