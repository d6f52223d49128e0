package dev.perennial.plans.clock;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.time.Span;
import dev.perennial.platform.web.Field;

final class ClockReader {
    private ClockReader() {}

    static ClockMove read(Field body) {
        var now = body.get("now");
        var advance = body.get("advance");
        if (now.given() == advance.given()) {
            throw Refusal.invalid(
                    "body", "must have either now (a date-time) or advance (a duration such as P1M), and not both");
        }
        if (now.given()) {
            return new ClockMove.To(now.instant());
        }
        return new ClockMove.By(Span.parse(advance.anyText(100))
                .orElseThrow(() -> advance.invalid("must be an ISO 8601 duration with no sign, such as P1M or PT12H")));
    }
}
