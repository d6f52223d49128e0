package dev.perennial.subscriptions.customer;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A customer's personal details. */
record Details(
        String email,
        @Nullable String fullName,
        @Nullable String phone,
        @Nullable LocalDate dateOfBirth) {}
