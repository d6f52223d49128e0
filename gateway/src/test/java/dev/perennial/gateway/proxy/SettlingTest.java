package dev.perennial.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.merchant.Settlement;
import java.util.List;
import org.junit.jupiter.api.Test;

class SettlingTest {
    private static final Settlement IDLE = new Settlement(false, 7, "a");

    @Test
    void servicesThatAreIdleAndAgreeHaveSettled() {
        assertThat(new Settling.Reading(IDLE, IDLE, IDLE).settled()).isTrue();
    }

    @Test
    void workInEitherServiceOrBetweenThemIsWaitedFor() {
        var busy = new Settlement(true, 7, "a");
        assertThat(List.of(
                        new Settling.Reading(busy, IDLE, busy),
                        new Settling.Reading(IDLE, busy, IDLE),
                        new Settling.Reading(IDLE, new Settlement(false, 6, "a"), IDLE),
                        new Settling.Reading(IDLE, IDLE, new Settlement(false, 7, "b"))))
                .noneMatch(Settling.Reading::settled);
    }
}
