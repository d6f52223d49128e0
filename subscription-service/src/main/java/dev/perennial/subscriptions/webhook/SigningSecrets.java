package dev.perennial.subscriptions.webhook;

import static java.util.stream.Collectors.joining;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.web.Hashes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** A webhook's secret, and those it replaced that still sign beside it, newest first. Times are real. */
record SigningSecrets(String current, List<Retiring> retiring) {
    static final Duration LONGEST_OVERLAP = Duration.ofDays(7);
    static final int MOST_RETIRING = 9;

    record Retiring(String secret, Instant expiresAt) {}

    static SigningSecrets only(String secret) {
        return new SigningSecrets(secret, List.of());
    }

    SigningSecrets rotate(String next, Duration overlap, Instant now) {
        var kept = Stream.concat(Stream.of(new Retiring(current, now.plus(overlap))), unexpired(now))
                .toList();
        if (kept.size() > MOST_RETIRING) {
            throw Refusal.rule(
                    "too_many_signing_secrets",
                    MOST_RETIRING
                            + " earlier secrets are still valid; wait for one to expire, or leave out expiration_period to end them all");
        }
        return new SigningSecrets(next, kept);
    }

    /** The Revolut-Signature header for a body whose timestamp header is {@code now}. */
    String sign(String body, Instant now) {
        var signed = "v1." + now.toEpochMilli() + "." + body;
        return Stream.concat(Stream.of(current), unexpired(now).map(Retiring::secret))
                .map(secret -> "v1=" + Hashes.hmacSha256(secret, signed))
                .collect(joining(","));
    }

    private Stream<Retiring> unexpired(Instant now) {
        return retiring.stream().filter(old -> now.isBefore(old.expiresAt()));
    }

    @Override
    public String toString() {
        return "SigningSecrets";
    }
}
