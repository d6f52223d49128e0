package dev.perennial.contracts.event;

import java.time.Instant;
import java.util.UUID;

/**
 * Something that happened, before it is wrapped as a CloudEvent.
 *
 * @param subject the aggregate's id, which is also the Kafka key
 * @param version the aggregate's version, which rises with each of its events
 * @param time when it happened on the merchant's clock
 */
public record Event<T>(String type, UUID merchantId, UUID subject, long version, Instant time, T data) {}
