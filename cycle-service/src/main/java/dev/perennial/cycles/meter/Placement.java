package dev.perennial.cycles.meter;

import dev.perennial.contracts.Refusal;
import java.util.UUID;

/** A meter's answer to a record of usage. The meter's copy of the schedule may be behind, so each says how sure it is. */
public sealed interface Placement {
    /** With {@code ahead}, the cycle has not started, so a cancel that the meter has yet to hear of would rule it out. */
    record Accepted(UUID cycleId, boolean ahead) implements Placement {}

    /** With {@code certain}, no later schedule could accept the record. */
    record Refused(Refusal refusal, boolean certain) implements Placement {}

    /** Nothing can be said until subscription-service has finished a command, or renewed up to the record's date. */
    record Undecided() implements Placement {}
}
