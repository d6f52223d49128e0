package dev.perennial.cycles.usage;

import dev.perennial.contracts.Refusal;
import org.jspecify.annotations.Nullable;

/** What is to become of a report: one of a write and a refusal, or neither while it is too early to say. */
public record Verdict(
        UsageWriter.@Nullable Write write, @Nullable Refusal refusal) {
    static final Verdict NOT_YET = new Verdict(null, null);

    static Verdict of(UsageWriter.Write write) {
        return new Verdict(write, null);
    }

    static Verdict of(Refusal refusal) {
        return new Verdict(null, refusal);
    }
}
