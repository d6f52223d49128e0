package dev.perennial.launcher.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.launcher.support.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** What the sample merchant sells: a variation of one of the plans in the demo's resources. */
enum Offer {
    STARTER("starter", 0, 0),
    STARTER_YEARLY("starter", 1, 0),
    STARTER_IN_EUROS("starter", 2, 0),
    TEAM("team", 0, 60),
    BUSINESS("business", 0, 400),
    ONBOARDING("onboarding", 0, 0);

    static final String USAGE_CODE = "api_calls";
    static final String USAGE_NAME = "API calls";

    final String plan;
    final int variation;
    final int callsADay;

    Offer(String plan, int variation, int callsADay) {
        this.plan = plan;
        this.variation = variation;
        this.callsADay = callsADay;
    }

    static JsonNode planBody(String plan) {
        try (var file = Objects.requireNonNull(Offer.class.getResourceAsStream("/demo/" + plan + ".json"))) {
            return Json.parse(new String(file.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
