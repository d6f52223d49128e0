package dev.perennial.gateway.api;

import dev.perennial.gateway.proxy.Answer;
import dev.perennial.gateway.proxy.Request;
import dev.perennial.gateway.proxy.Services;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Front;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The public API as one merchant. Pages are built on worker threads, so a call waits for its answer, and a refusal is
 * thrown.
 */
public final class Api {
    private static final int LARGEST_PAGE = 500;

    private final Services services;
    private final Context eventLoop;
    private final MultiMap headers;

    private Api(Services services, RoutingContext http, String key, @Nullable String idempotencyKey) {
        this.services = services;
        eventLoop = http.vertx().getOrCreateContext();
        headers = HttpHeaders.headers()
                .add(HttpHeaders.AUTHORIZATION, "Bearer " + key)
                .add(Front.REQUEST_ID, http.response().headers().get(Front.REQUEST_ID));
        if (idempotencyKey != null) {
            headers.add(Request.IDEMPOTENCY_KEY, idempotencyKey);
        }
    }

    public static Api withKey(
            Services services, RoutingContext http, String secretKey, @Nullable String idempotencyKey) {
        return new Api(services, http, secretKey, idempotencyKey);
    }

    /** For the holder of the service key, who must say which merchant it acts for. */
    public Api actingFor(UUID merchantId) {
        headers.set("Perennial-Merchant", merchantId.toString());
        return this;
    }

    public MerchantBody merchant() {
        return get("/api/merchant", MerchantBody.class);
    }

    public CustomerBody customer(UUID id) {
        return get("/api/customers/" + id, CustomerBody.class);
    }

    /** A deleted customer's subscriptions and orders remain. */
    public Optional<CustomerBody> customerIfKept(UUID id) {
        return find("/api/customers/" + id, CustomerBody.class);
    }

    public List<CardBody> cards(UUID customerId) {
        return find("/api/customers/" + customerId + "/payment-methods", CardBody.All.class)
                .map(CardBody.All::paymentMethods)
                .orElse(List.of());
    }

    public PlanBody plan(UUID id) {
        return get("/api/subscription-plans/" + id, PlanBody.class);
    }

    public Stream<PlanBody> plans() {
        return all(Url.of("/api/subscription-plans"), PlanBody.Listed.class);
    }

    public SubscriptionBody subscription(UUID id) {
        return get("/api/subscriptions/" + id, SubscriptionBody.class);
    }

    public CycleBody currentCycle(SubscriptionBody subscription) {
        return get(subscription.path() + "/cycles/" + subscription.currentCycleId(), CycleBody.class);
    }

    /** Empty when no order is to come. */
    public Optional<UpcomingBody> upcomingOrder(SubscriptionBody subscription) {
        var reply = send(HttpMethod.GET, Url.of(subscription.path() + "/upcoming-order"), Buffer.buffer());
        return reply.status() == 404 || reply.status() == 422
                ? Optional.empty()
                : Optional.of(read(reply, UpcomingBody.class));
    }

    public OrderBody order(UUID id) {
        return get("/api/orders/" + id, OrderBody.class);
    }

    public <T> T get(String path, Class<T> type) {
        return get(Url.of(path), type);
    }

    public <T> T get(Url url, Class<T> type) {
        return read(send(HttpMethod.GET, url, Buffer.buffer()), type);
    }

    /** Every row of a list, fetched a page at a time as the stream is read. */
    public <T> Stream<T> all(Url list, Class<? extends Page<T>> type) {
        var first = list.with("limit", LARGEST_PAGE);
        return Stream.<Optional<Page<T>>>iterate(
                        Optional.of(get(first, type)),
                        Optional::isPresent,
                        page -> page.map(Page::nextPageToken).map(token -> get(first.with("page_token", token), type)))
                .flatMap(page -> page.orElseThrow().rows().stream());
    }

    public <T> T post(String path, Object body, Class<T> type) {
        return read(send(HttpMethod.POST, Url.of(path), Buffer.buffer(Json.write(body))), type);
    }

    public void post(String path, Object body) {
        accepted(send(HttpMethod.POST, Url.of(path), Buffer.buffer(Json.write(body))));
    }

    public void delete(String path) {
        accepted(send(HttpMethod.DELETE, Url.of(path), Buffer.buffer()));
    }

    /** The answer as it is, refusals included. */
    public Reply send(HttpMethod method, Url url, Buffer body) {
        var request = new Request(method, url.path(), url.query(), headers, body);
        return Uni.createFrom()
                .<Answer>emitter(result -> eventLoop.runOnContext(
                        run -> services.send(request).onComplete(result::complete, result::fail)))
                .await()
                .indefinitely()
                .reply();
    }

    public static <T> T read(Reply reply, Class<T> type) {
        return Json.read(accepted(reply).json(), type);
    }

    private <T> Optional<T> find(String path, Class<T> type) {
        var reply = send(HttpMethod.GET, Url.of(path), Buffer.buffer());
        return reply.status() == 404 ? Optional.empty() : Optional.of(read(reply, type));
    }

    private static Reply accepted(Reply reply) {
        if (reply.status() >= 400) {
            throw Errors.refusalIn(reply);
        }
        return reply;
    }
}
