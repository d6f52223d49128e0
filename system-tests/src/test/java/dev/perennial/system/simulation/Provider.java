package dev.perennial.system.simulation;

import dev.perennial.launcher.audit.History;
import dev.perennial.subscriptions.order.Charge;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A payment provider with its own ledger, and the attempts that have been recorded for it. */
final class Provider {
    enum Answer {
        PAID,
        DECLINED,
        TOO_SMALL
    }

    final List<Charge> attempts = new ArrayList<>();
    final List<Charge> open = new ArrayList<>();

    /** It takes the money, and its replies are lost. */
    boolean silent;

    /** Of each four charges. */
    int declines;

    long minimum;
    private final Map<UUID, Answer> answers = new HashMap<>();

    void record(Charge charge) {
        attempts.add(charge);
        open.add(charge);
    }

    /** The answer depends on the charge alone, and not on when it is asked for. */
    Answer ask(Charge charge) {
        return answers.computeIfAbsent(charge.id(), first -> {
            if (charge.amount().signum() > 0 && charge.amount().amount().compareTo(BigInteger.valueOf(minimum)) < 0) {
                return Answer.TOO_SMALL;
            }
            return new Dice(charge.at().getEpochSecond()).below(4) < declines ? Answer.DECLINED : Answer.PAID;
        });
    }

    List<History.Payment> payments() {
        return attempts.stream()
                .map(charge -> new History.Payment(
                        charge.id(),
                        charge.orderId(),
                        open.contains(charge) ? "pending" : paid(charge) ? "completed" : "declined",
                        charge.amount().amount(),
                        true))
                .toList();
    }

    List<History.Taken> ledger() {
        return attempts.stream()
                .filter(this::paid)
                .map(charge -> new History.Taken(
                        charge.id(), charge.orderId(), charge.amount().amount()))
                .toList();
    }

    private boolean paid(Charge charge) {
        return answers.get(charge.id()) == Answer.PAID;
    }
}
