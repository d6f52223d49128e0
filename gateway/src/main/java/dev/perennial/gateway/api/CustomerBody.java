package dev.perennial.gateway.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An order shows its customer without a date, and a deleted one by id alone. */
public record CustomerBody(
        UUID id,
        @Nullable String fullName,
        @Nullable String email,
        @Nullable String phone,
        @Nullable Instant createdAt) {
    public record Listed(
            @JsonProperty("customers") List<CustomerBody> rows,
            @Nullable String nextPageToken) implements Page<CustomerBody> {}

    public static CustomerBody deleted(UUID id) {
        return new CustomerBody(id, null, null, null, null);
    }

    public String name() {
        return fullName != null && !fullName.isBlank() ? fullName : requireNonNullElse(email, "Deleted customer");
    }
}
