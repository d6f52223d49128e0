package dev.perennial.subscriptions.webhook;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** Gives every address of a host. */
interface Resolver {
    Future<List<InetAddress>> resolve(String host);

    /** Holds no thread while it waits, so a name server that is slow delays only its own names. */
    static Resolver of(Vertx vertx) {
        var internal = (VertxInternal) vertx;
        return host -> {
            var context = internal.getOrCreateContext();
            var found = context.<List<InetSocketAddress>>promise();
            internal.nettyAddressResolverGroup()
                    .getResolver(context.nettyEventLoop())
                    .resolveAll(InetSocketAddress.createUnresolved(host, 0))
                    .addListener(found);
            return found.future()
                    .map(all -> all.stream().map(InetSocketAddress::getAddress).toList());
        };
    }
}
