package dev.perennial.cycles.schedule;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.Topics;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.cycles.meter.Timekeeper;
import dev.perennial.platform.data.events.EventHandler;
import dev.perennial.platform.data.events.Inbox;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Has the meters follow subscription-service's schedules, in one transaction for each batch. */
@Singleton
class ScheduleConsumer implements EventHandler<ScheduleConsumer.News> {
    /** The only part of a {@link SubscriptionEvent} that is worth parsing here. */
    record News(@Nullable Schedule schedule) {}

    private final MerchantDirectory merchants;
    private final Timekeeper timekeeper;
    private final CatchUp catchUp;

    ScheduleConsumer(MerchantDirectory merchants, Timekeeper timekeeper, CatchUp catchUp) {
        this.merchants = merchants;
        this.timekeeper = timekeeper;
        this.catchUp = catchUp;
    }

    @Override
    public String topic() {
        return Topics.SUBSCRIPTIONS;
    }

    @Override
    public Class<News> dataType() {
        return News.class;
    }

    @Override
    public Uni<?> handle(List<Event<News>> events) {
        var scheduling =
                events.stream().filter(event -> event.data().schedule() != null).toList();
        if (scheduling.isEmpty()) {
            return Unis.done();
        }
        var schedules = scheduling.stream()
                .map(event -> requireNonNull(event.data().schedule()))
                .toList();
        return merchants
                .byIds(scheduling.stream().map(Event::merchantId).toList())
                .chain(found -> {
                    var owners = new HashMap<UUID, Merchant>();
                    scheduling.forEach(event -> owners.put(
                            event.subject(),
                            requireNonNull(found.get(event.merchantId()), "The event's merchant is unknown")));
                    return follow(schedules, owners);
                });
    }

    private Uni<Void> follow(List<Schedule> schedules, Map<UUID, Merchant> owners) {
        var gaps = new HashMap<UUID, Long>();
        return timekeeper
                .edit(owners, (tx, meters) -> {
                    for (var schedule : schedules) {
                        var change = requireNonNull(meters.get(schedule.subscriptionId()));
                        if (change.meter().missedSomethingBefore(schedule)) {
                            gaps.merge(schedule.subscriptionId(), schedule.revision(), Math::max);
                        } else {
                            change.follow(schedule);
                        }
                    }
                    return Unis.done();
                })
                .chain(() -> Unis.each(
                        gaps.entrySet(),
                        gap -> catchUp.toRevision(
                                requireNonNull(owners.get(gap.getKey())), gap.getKey(), gap.getValue())));
    }

    /** Apart from the handler, which the inbox itself depends on. */
    @Singleton
    static class Channel {
        private final Inbox inbox;

        Channel(Inbox inbox) {
            this.inbox = inbox;
        }

        @Incoming("events")
        Uni<Void> receive(ConsumerRecords<String, String> records) {
            return inbox.receive(records);
        }
    }
}
