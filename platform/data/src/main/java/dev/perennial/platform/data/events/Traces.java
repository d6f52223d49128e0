package dev.perennial.platform.data.events;

import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Carries a request's trace through the outbox and Kafka, as a W3C traceparent. */
public final class Traces {
    static final String HEADER = "traceparent";

    private static final Pattern FORM = Pattern.compile("00-(\\p{XDigit}{32})-(\\p{XDigit}{16})-\\p{XDigit}{2}");

    private Traces() {}

    /** Traced work must stay out of a shared batch, which belongs to no one trace. */
    public static boolean following() {
        return Span.current().getSpanContext().isSampled();
    }

    /** None unless the current work is traced. */
    static @Nullable String current() {
        var span = Span.current().getSpanContext();
        return span.isSampled() ? "00-" + span.getTraceId() + "-" + span.getSpanId() + "-01" : null;
    }

    /** A span for each traced message, in its request's trace, to be ended when the batch has been handled. */
    static List<Span> consuming(List<Message> messages) {
        var spans = new ArrayList<Span>();
        for (var message : messages) {
            var parts = message.traceparent() == null ? null : FORM.matcher(message.traceparent());
            if (parts != null && parts.matches()) {
                var parent = Span.wrap(SpanContext.createFromRemoteParent(
                        parts.group(1), parts.group(2), TraceFlags.getSampled(), TraceState.getDefault()));
                spans.add(GlobalOpenTelemetry.getTracer("perennial")
                        .spanBuilder("process " + message.topic())
                        .setParent(io.opentelemetry.context.Context.root().with(parent))
                        .setSpanKind(SpanKind.CONSUMER)
                        .setAttribute("messaging.system", "kafka")
                        .setAttribute("messaging.kafka.message.key", message.key())
                        .startSpan());
            }
        }
        return spans;
    }
}
