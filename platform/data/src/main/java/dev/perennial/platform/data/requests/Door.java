package dev.perennial.platform.data.requests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.Refusal.Kind;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Bodies;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Front;
import dev.perennial.platform.web.Hashes;
import dev.perennial.platform.web.Reply;
import dev.perennial.platform.web.Secrets;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Checks each request's credential by the first part of its path, then reads its body. A path in no area is refused. */
@Singleton
class Door {
    private final RateLimiter rates = new RateLimiter();
    private final MerchantDirectory merchants;
    private final Secrets secrets;
    private final Map<String, Shortcut> shortcuts;

    Door(MerchantDirectory merchants, Secrets secrets, @All List<Shortcut> shortcuts) {
        this.merchants = merchants;
        this.secrets = secrets;
        this.shortcuts = shortcuts.stream().collect(toMap(Shortcut::path, shortcut -> shortcut));
    }

    void install(@Observes Router router) {
        router.route().order(Front.ORDER + 1).handler(this::enter);
    }

    private void enter(RoutingContext http) {
        // Every answer has one form, whatever the client says it prefers or has sent.
        http.request().headers().remove(HttpHeaders.ACCEPT);
        Unis.start(() -> viaShortcut(http).orElseGet(() -> letIn(http)))
                .onComplete(answer -> answer.ifPresentOrElse(reply -> reply.send(http), http::next), refusal -> {
                    Errors.send(http, refusal);
                    http.request().resume();
                });
    }

    private Uni<Optional<Reply>> letIn(RoutingContext http) {
        return authenticate(http).chain(() -> readBody(http)).replaceWith(Optional.empty());
    }

    private Optional<Uni<Optional<Reply>>> viaShortcut(RoutingContext http) {
        var shortcut = http.request().method().equals(HttpMethod.POST) ? shortcuts.get(http.normalizedPath()) : null;
        if (shortcut == null) {
            return Optional.empty();
        }
        return merchants.seenLately(Hashes.sha256(credential(http, "Bearer"))).map(merchant -> {
            admit(http, merchant);
            checkVersion(http);
            return readBody(http).chain(() -> attempt(shortcut, http));
        });
    }

    private Uni<Optional<Reply>> attempt(Shortcut shortcut, RoutingContext http) {
        return Uni.createFrom()
                .<Optional<Reply>>deferred(() -> shortcut.attempt(Call.of(http)))
                .onFailure()
                .recoverWithItem(Optional.empty())
                .call(answer -> answer.isPresent()
                        ? Unis.done()
                        : byBearer(http).invoke(current -> Call.attach(http, current)));
    }

    private static Uni<?> readBody(RoutingContext http) {
        return Unis.of(() -> Bodies.read(http)).invoke(body -> Call.attach(http, body));
    }

    private Uni<?> authenticate(RoutingContext http) {
        var path = http.normalizedPath();
        int end = path.indexOf('/', 1);
        return switch (end < 0 ? path : path.substring(0, end)) {
            case "/api" ->
                byBearer(http).invoke(merchant -> admit(http, merchant)).invoke(() -> checkVersion(http));
            case "/sandbox" ->
                byBearer(http).invoke(merchant -> admit(http, merchant)).invoke(Door::checkSandbox);
            case "/v1" -> byBasic(http).invoke(merchant -> admit(http, merchant));
            case "/admin" -> only(secrets.isAdminKey(credential(http, "Bearer")), "the admin key");
            case "/internal" -> only(secrets.isServiceKey(credential(http, "Bearer")), "the service key");
            // These carry a token or a signature of their own.
            case "/checkout", "/embed.js", "/providers" -> Unis.done();
            default -> throw Errors.noRoute(http);
        };
    }

    private Uni<Merchant> byBearer(RoutingContext http) {
        var secret = credential(http, "Bearer");
        var onBehalfOf = http.request().getHeader("Perennial-Merchant");
        if (onBehalfOf != null && secrets.isServiceKey(secret)) {
            return merchants.byId(Call.id("Merchant", onBehalfOf));
        }
        return byKey(secret, key -> true);
    }

    private Uni<Merchant> byBasic(RoutingContext http) {
        try {
            var pair = new String(Base64.getDecoder().decode(credential(http, "Basic")), UTF_8);
            int colon = pair.indexOf(':');
            return byKey(
                    colon < 0 ? "" : pair.substring(colon + 1), key -> key.id().equals(pair.substring(0, colon)));
        } catch (IllegalArgumentException notBase64) {
            return byKey("", key -> false);
        }
    }

    private Uni<Merchant> byKey(String secret, Predicate<Merchant.Key> fits) {
        var hash = Hashes.sha256(secret);
        var lookup = secret.isEmpty() ? Unis.item(Optional.<Merchant>empty()) : merchants.byKeyHash(hash);
        return lookup.map(found -> found.filter(merchant ->
                        merchant.keys().stream().anyMatch(key -> key.hash().equals(hash) && fits.test(key)))
                .orElseThrow(() -> unauthenticated("a merchant's secret key that has not been revoked")));
    }

    private void admit(RoutingContext http, Merchant merchant) {
        rates.take(merchant.id(), merchant.settings().rateLimitPerSecond(), System.nanoTime());
        Call.attach(http, merchant);
    }

    private static String credential(RoutingContext http, String scheme) {
        var header = http.request().getHeader(HttpHeaders.AUTHORIZATION);
        return header != null && header.regionMatches(true, 0, scheme + " ", 0, scheme.length() + 1)
                ? header.substring(scheme.length()).strip()
                : "";
    }

    private static Uni<Void> only(boolean allowed, String key) {
        return allowed ? Unis.done() : Uni.createFrom().failure(unauthenticated(key));
    }

    private static Refusal unauthenticated(String key) {
        return new Refusal(Kind.UNAUTHENTICATED, "unauthenticated", "Authorization must be \"Bearer\" and " + key);
    }

    private static void checkSandbox(Merchant merchant) {
        if (!merchant.sandbox()) {
            throw Refusal.forbidden("The /sandbox routes are for sandbox merchants, and this one is live");
        }
    }

    private static void checkVersion(RoutingContext http) {
        var version = http.request().getHeader("Revolut-Api-Version");
        try {
            if (version != null) {
                DateTimeFormatter.ISO_LOCAL_DATE.parse(version);
            }
        } catch (DateTimeParseException notADate) {
            throw Refusal.invalid("Revolut-Api-Version", "must be a date such as 2026-04-20");
        }
    }
}
