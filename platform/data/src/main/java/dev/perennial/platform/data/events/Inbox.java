package dev.perennial.platform.data.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Errors;
import io.opentelemetry.api.trace.Span;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jboss.logging.Logger;

/** Hands Kafka's batches to their {@link EventHandler}s. It waits out an outage, and parks what cannot be handled. */
@Singleton
public class Inbox {
    private static final Logger LOG = Logger.getLogger(Inbox.class);

    private final Map<String, EventHandler<?>> handlers;
    private final ParkedStore parked;
    private final Context eventLoop;

    Inbox(@All List<EventHandler<?>> handlers, ParkedStore parked, Vertx vertx) {
        this.handlers = handlers.stream().collect(toMap(EventHandler::topic, handler -> handler));
        this.parked = parked;
        this.eventLoop = ((VertxInternal) vertx).createEventLoopContext();
    }

    /** Completes, and so lets the offsets be committed, once every record is handled or parked. */
    public Uni<Void> receive(ConsumerRecords<String, String> records) {
        var messages = StreamSupport.stream(records.spliterator(), false)
                .map(Inbox::message)
                .toList();
        var spans = Traces.consuming(messages);
        var byTopic = messages.stream().collect(groupingBy(Message::topic));
        return Unis.each(byTopic.values(), this::persistently).eventually(() -> spans.forEach(Span::end));
    }

    private Uni<Void> persistently(List<Message> messages) {
        return Unis.resumingHere(() -> Unis.startApart(eventLoop, () -> deliverOrPark(messages)))
                .onFailure(failure -> !Errors.temporary(failure))
                .invoke(failure -> LOG.error("A message could be neither handled nor parked", failure))
                .onFailure()
                .retry()
                .withBackOff(Duration.ofMillis(100), Duration.ofSeconds(2))
                .indefinitely();
    }

    private Uni<Void> deliverOrPark(List<Message> messages) {
        return parked.keysAmong(messages).chain(held -> {
            var behind = messages.stream().collect(Collectors.partitioningBy(message -> held.contains(message.key())));
            return parked.add(requireNonNull(behind.get(true)), "Waiting behind an earlier parked message")
                    .chain(() -> isolatingFaults(requireNonNull(behind.get(false))));
        });
    }

    private Uni<Void> isolatingFaults(List<Message> messages) {
        return deliver(messages)
                .onFailure(failure -> !Errors.temporary(failure))
                .recoverWithUni(failure -> {
                    var byKey = messages.stream().collect(groupingBy(Message::key));
                    if (byKey.size() > 1) {
                        return Unis.each(byKey.values(), this::isolatingFaults);
                    }
                    if (messages.size() > 1) {
                        return Unis.each(messages, message -> deliverOrPark(List.of(message)));
                    }
                    LOG.errorf(
                            failure, "Parked a message from %s", messages.get(0).topic());
                    return parked.add(messages, failure.toString());
                });
    }

    /** The messages are of one topic. */
    Uni<Void> deliver(List<Message> messages) {
        return messages.isEmpty()
                ? Unis.done()
                : Uni.createFrom()
                        .deferred(() -> deliver(
                                requireNonNull(handlers.get(messages.get(0).topic())), messages));
    }

    private static <T> Uni<Void> deliver(EventHandler<T> handler, List<Message> messages) {
        return handler.handle(messages.stream()
                        .map(message -> CloudEvent.read(message.payload(), handler.dataType()))
                        .toList())
                .replaceWithVoid();
    }

    private static Message message(ConsumerRecord<String, String> record) {
        var trace = record.headers().lastHeader(Traces.HEADER);
        return new Message(
                record.topic(),
                requireNonNullElse(record.key(), ""),
                requireNonNullElse(record.value(), ""),
                trace == null || trace.value() == null ? null : new String(trace.value(), UTF_8));
    }
}
