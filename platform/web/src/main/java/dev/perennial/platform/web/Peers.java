package dev.perennial.platform.web;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.PoolOptions;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The three services, as another process reaches them. */
@Singleton
public class Peers {
    private final Peer plans;
    private final Peer subscriptions;
    private final Peer cycles;

    Peers(
            Vertx vertx,
            Secrets secrets,
            @ConfigProperty(name = "perennial.plan-service-url") List<URI> plans,
            @ConfigProperty(name = "perennial.subscription-service-url") List<URI> subscriptions,
            @ConfigProperty(name = "perennial.cycle-service-url") List<URI> cycles) {
        var client = vertx.createHttpClient(
                new HttpClientOptions().setConnectTimeout(2000).setKeepAliveTimeout(30),
                new PoolOptions().setHttp1MaxSize(64).setMaxWaitQueueSize(4096));
        this.plans = new Peer("plan-service", plans, client, secrets.serviceKey());
        this.subscriptions = new Peer("subscription-service", subscriptions, client, secrets.serviceKey());
        this.cycles = new Peer("cycle-service", cycles, client, secrets.serviceKey());
    }

    public Peer plans() {
        return plans;
    }

    public Peer subscriptions() {
        return subscriptions;
    }

    public Peer cycles() {
        return cycles;
    }
}
