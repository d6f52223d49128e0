package dev.perennial.plans.plan;

import java.time.Instant;

/** Part of a list, newest first, of what was made from {@code from} up to, but not at, {@code before}. */
public record Slice(int count, int skip, Instant from, Instant before) {}
