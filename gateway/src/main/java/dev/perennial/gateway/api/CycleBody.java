package dev.perennial.gateway.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.perennial.gateway.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

public record CycleBody(
        UUID id,
        int number,
        String state,
        boolean trial,
        @Nullable UUID planVariationPhaseId,
        @Nullable Instant startDate,
        @Nullable Instant endDate,
        @Nullable Instant usageCutoffDate) {
    public record Listed(
            @JsonProperty("cycles") List<CycleBody> rows,
            @Nullable String nextPageToken) implements Page<CycleBody> {}

    public boolean running() {
        return state.equals("active");
    }

    public String title() {
        return trial ? "Trial" : "Cycle " + number;
    }

    public String period() {
        return startDate == null || endDate == null ? "Not started" : Words.period(startDate, endDate);
    }
}
