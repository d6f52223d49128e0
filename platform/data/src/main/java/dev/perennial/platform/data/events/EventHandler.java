package dev.perennial.platform.data.events;

import dev.perennial.contracts.event.Event;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Acts on a topic's events, a batch at a time. Implement it as a bean. */
public interface EventHandler<T> {
    String topic();

    Class<T> dataType();

    /**
     * Events come in order for each subject, and may come again: the handler dedupes in the transaction of its effect. A 503
     * refusal has the batch tried again; any other failure has the subject at fault parked.
     */
    Uni<?> handle(List<Event<T>> events);
}
