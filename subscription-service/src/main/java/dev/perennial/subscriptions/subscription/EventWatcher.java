package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.platform.data.sql.Tx;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Acts on subscriptions' events in the transaction that makes them. Implement it as a bean. */
public interface EventWatcher {
    /** The events may be of many subscriptions and merchants, and are never none. */
    Uni<?> happened(Tx tx, List<Event<SubscriptionEvent>> events);
}
