package dev.perennial.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            /api/subscription-plans/1/deactivate,     PLANS
            /api/merchant,                            PLANS
            /v1/plans/%7Bplan_id%7D,                  PLANS
            /sandbox/clock,                           PLANS
            /admin/merchants/1/keys,                  PLANS
            /admin/plan-service/resync,               PLANS
            /api/subscriptions/1,                     SUBSCRIPTIONS
            /api/subscriptions/cycles,                SUBSCRIPTIONS
            /api/orders,                              SUBSCRIPTIONS
            /sandbox/charges,                         SUBSCRIPTIONS
            /checkout/abc,                            SUBSCRIPTIONS
            /embed.js,                                SUBSCRIPTIONS
            /admin/held-orders,                       SUBSCRIPTIONS
            /api/subscriptions/1/cycles/2,            CYCLES
            /api/subscription-usages/batch,           CYCLES
            /admin/cutoff-hold,                       CYCLES
            /admin/cycle-service/parked-messages,     CYCLES
            """)
    void aPublicPathGoesToItsOwner(String path, Service owner) {
        assertThat(Service.at(path)).isEqualTo(owner);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "/",
                "/internal/fences",
                "/Internal/fences",
                "/q/metrics",
                "/api;/../internal",
                "/api/..;/internal/fences",
                "/api/..%2Finternal",
                "/api/x%2F..%2F..%2Finternal",
                "/api/..\\internal",
                "/apiary",
                "/dashboard"
            })
    void nothingElseGoesAnywhere(String path) {
        assertThat(Service.at(path)).isNull();
    }
}
