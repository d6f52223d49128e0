package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Ports on 127.0.0.1, the only address that a local stack listens on. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    // Below the ports of outgoing connections, one of which could take a child's port while it restarts.
    private static final int LOWEST = 12_000;
    private static final int HIGHEST = 32_000;
    private static final int PATIENCE_MILLIS = 5_000;
    private static final Set<Integer> HANDED_OUT = ConcurrentHashMap.newKeySet();

    private Loopback() {}

    public static String url(int port) {
        return "http://" + HOST + ":" + port;
    }

    public static InetSocketAddress address(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    public static int freePort() {
        return ThreadLocalRandom.current()
                .ints(1_000, LOWEST, HIGHEST)
                .filter(port -> whyUnusable(port).isEmpty() && HANDED_OUT.add(port))
                .findFirst()
                .orElseThrow(() -> new Failure("No port from " + LOWEST + " to " + HIGHEST + " is free."));
    }

    static void requireFree(int port) {
        whyUnusable(port).ifPresent(cause -> {
            throw new Failure("Port " + port + " cannot be used (" + cause + "). Pass another with --port.");
        });
        HANDED_OUT.add(port);
    }

    private static Optional<String> whyUnusable(int port) {
        try (var socket = new ServerSocket()) {
            socket.bind(address(port));
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT));
        }
    }

    static boolean accepts(int port) {
        try (var socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(address(port), PATIENCE_MILLIS);
            return true;
        } catch (IOException notYet) {
            return false;
        }
    }

    static boolean answersOk(String url) {
        try {
            var connection = (HttpURLConnection) URI.create(url).toURL().openConnection(Proxy.NO_PROXY);
            connection.setConnectTimeout(PATIENCE_MILLIS);
            connection.setReadTimeout(PATIENCE_MILLIS);
            try {
                return connection.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                connection.disconnect();
            }
        } catch (IOException notYet) {
            return false;
        }
    }
}
