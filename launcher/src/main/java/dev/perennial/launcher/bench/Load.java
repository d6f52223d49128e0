package dev.perennial.launcher.bench;

import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.support.Failure;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/**
 * Keeps connections to the gateway busy from one thread, as it shares the cores with what it measures.
 * Any answer but a success ends the benchmark.
 *
 * @param calls gives the nth request
 * @param interval between requests, whose latency then counts from when they were due; zero sends as fast as answered
 */
record Load(
        int port, String key, int connections, LongFunction<Call> calls, Consumer<String> onBody, Duration interval) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    Load reading(Consumer<String> bodies) {
        return new Load(port, key, connections, calls, bodies, interval);
    }

    Load paced(Duration between) {
        return new Load(port, key, connections, calls, onBody, between);
    }

    Sample runFor(Duration time) {
        long start = System.nanoTime();
        return runWhile(sent -> System.nanoTime() - start < time.toNanos());
    }

    Sample runWhile(LongPredicate more) {
        var channels = new ArrayList<SocketChannel>();
        try (var selector = Selector.open()) {
            try {
                var run = new Run(this, selector, more);
                for (int opened = 0; opened < connections; opened++) {
                    channels.add(SocketChannel.open(Loopback.address(port)));
                    run.add(channels.get(opened));
                }
                return run.toEnd();
            } finally {
                for (SocketChannel channel : channels) {
                    channel.close();
                }
            }
        } catch (IOException e) {
            throw new Failure("The gateway dropped a connection: " + e.getMessage(), e);
        }
    }

    private static final class Connection {
        final SocketChannel channel;
        final AnswerReader reader = new AnswerReader();
        ByteBuffer unsent = ByteBuffer.allocate(0);
        String path = "";
        long since;

        Connection(SocketChannel channel) {
            this.channel = channel;
        }
    }

    private static final class Run {
        private final Load load;
        private final Selector selector;
        private final LongPredicate more;
        private final String headers;
        private final Deque<Connection> idle = new ArrayDeque<>();
        private final ByteBuffer received = ByteBuffer.allocate(64 * 1024);
        private final LongStream.Builder latencies = LongStream.builder();
        private long sent;
        private long answered;

        Run(Load load, Selector selector, LongPredicate more) {
            this.load = load;
            this.selector = selector;
            this.more = more;
            this.headers =
                    "Host: " + Loopback.HOST + ":" + load.port + "\r\nAuthorization: Bearer " + load.key + "\r\n";
        }

        void add(SocketChannel channel) throws IOException {
            var connection = new Connection(channel);
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            channel.register(selector, SelectionKey.OP_READ, connection);
            idle.add(connection);
        }

        Sample toEnd() throws IOException {
            long start = System.nanoTime();
            long lastHeard = start;
            while (sendWhatIsDue(start) || answered < sent) {
                if (selector.select(load.interval.isZero() ? 100 : 1) > 0) {
                    lastHeard = System.nanoTime();
                } else if (System.nanoTime() - lastHeard > PATIENCE.toNanos()) {
                    throw new Failure("The gateway gave no answer for " + PATIENCE.toMinutes() + " minutes.");
                }
                for (SelectionKey ready : selector.selectedKeys()) {
                    serve(ready);
                }
                selector.selectedKeys().clear();
            }
            return new Sample(
                    answered,
                    Duration.ofNanos(System.nanoTime() - start),
                    latencies.build().toArray());
        }

        /** Whether there is more to send. */
        private boolean sendWhatIsDue(long start) throws IOException {
            while (more.test(sent)) {
                long now = System.nanoTime();
                long due = load.interval.isZero() ? now : start + sent * load.interval.toNanos();
                if (idle.isEmpty() || due - now > 0) {
                    return true;
                }
                Connection connection = idle.remove();
                Call call = load.calls.apply(sent++);
                connection.path = call.path();
                connection.unsent = ByteBuffer.wrap(call.encode(headers));
                connection.since = due;
                write(connection);
            }
            return false;
        }

        private void write(Connection connection) throws IOException {
            connection.channel.write(connection.unsent);
            int writing = connection.unsent.hasRemaining() ? SelectionKey.OP_WRITE : 0;
            connection.channel.keyFor(selector).interestOps(SelectionKey.OP_READ | writing);
        }

        private void serve(SelectionKey ready) throws IOException {
            var connection = (Connection) ready.attachment();
            if (ready.isWritable()) {
                write(connection);
            }
            if (ready.isReadable()) {
                int count = connection.channel.read(received.clear());
                if (count < 0) {
                    throw new IOException("closed during " + connection.path);
                }
                connection.reader.add(received.array(), count).ifPresent(answer -> finish(connection, answer));
            }
        }

        private void finish(Connection connection, AnswerReader.Answer answer) {
            if (answer.status() >= 300) {
                throw new Failure(connection.path + " answered " + answer.status() + ": " + answer.body());
            }
            latencies.add(System.nanoTime() - connection.since);
            answered++;
            load.onBody.accept(answer.body());
            idle.add(connection);
        }
    }
}
