package dev.perennial.cycles.meter;

import dev.perennial.contracts.cycle.CycleTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A cycle that subscription-service has confirmed, and how far the meter has taken it. */
public record MeteredCycle(CycleTerms terms, Stage stage) {
    public enum Stage {
        CONFIRMED,
        STARTED,
        FINISHED,
        /** Past its cutoff and closed to usage, with the rating still to come. */
        SEALED,
        RATED;

        boolean before(Stage other) {
            return compareTo(other) < 0;
        }
    }

    /** An end that moved after it was announced has to be announced again. */
    MeteredCycle revised(CycleTerms revised) {
        boolean reopened = stage == Stage.FINISHED && !Objects.equals(terms.endDate(), revised.endDate());
        return new MeteredCycle(revised, reopened ? Stage.STARTED : stage);
    }

    List<Milestone> milestonesAhead() {
        var ahead = new ArrayList<Milestone>(3);
        if (terms.startDate() != null && stage.before(Stage.STARTED)) {
            ahead.add(new Milestone(terms.startDate(), Milestone.Kind.START, terms));
        }
        if (terms.endDate() != null && stage.before(Stage.FINISHED)) {
            ahead.add(new Milestone(terms.endDate(), Milestone.Kind.END, terms));
        }
        if (terms.usageCutoffDate() != null && stage.before(Stage.RATED)) {
            ahead.add(new Milestone(terms.usageCutoffDate(), Milestone.Kind.CUTOFF, terms));
        }
        return ahead;
    }

    MeteredCycle at(Stage reached) {
        return new MeteredCycle(terms, reached);
    }

    boolean sealed() {
        return !stage.before(Stage.SEALED);
    }

    /** Usage ends at the cutoff or, in a cycle that has none, with the cycle. */
    boolean takesUsageAt(Moment moment) {
        if (sealed() || terms.endDate() == null) {
            return false;
        }
        var cutoff = terms.usageCutoffDate();
        return cutoff == null ? terms.endDate().isAfter(moment.now()) : cutoff.isAfter(moment.cutoffsThrough());
    }
}
