package dev.perennial.system.deploy;

import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.support.Parallel;
import java.io.IOException;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/** Stands in for a Kubernetes Service: one address, each new connection to which goes to the next ready pod. */
final class Balancer implements AutoCloseable {
    final Set<Pod> ready = new CopyOnWriteArraySet<>();

    private final ServerSocket server = new ServerSocket();

    Balancer() throws IOException {
        server.bind(Loopback.address(Loopback.freePort()));
        Parallel.background("balancer", this::accept);
    }

    String url() {
        return Loopback.url(server.getLocalPort());
    }

    private void accept() {
        for (int turn = 0; !server.isClosed(); turn++) {
            try {
                connect(server.accept(), turn);
            } catch (IOException closedOrRefused) {
                // The caller sees its connection fail, as it would in a cluster.
            }
        }
    }

    private void connect(Socket caller, int turn) throws IOException {
        var pods = List.copyOf(ready);
        var pod = new Socket(Proxy.NO_PROXY);
        try {
            if (pods.isEmpty()) {
                throw new IOException("No pod is ready");
            }
            pod.connect(Loopback.address(pods.get(turn % pods.size()).port));
        } catch (IOException refused) {
            caller.close();
            throw refused;
        }
        Parallel.background("to-pod", () -> copy(caller, pod));
        Parallel.background("from-pod", () -> copy(pod, caller));
    }

    private static void copy(Socket from, Socket to) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException hungUp) {
            // Closing both passes that on.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
