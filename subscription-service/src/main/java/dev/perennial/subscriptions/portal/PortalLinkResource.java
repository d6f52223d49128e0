package dev.perennial.subscriptions.portal;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.portal.PortalPass;
import dev.perennial.contracts.time.Span;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Reply;
import dev.perennial.platform.web.Sealer;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Gives out links to the portal. Nothing is stored: a link holds its customer and its expiry, sealed. */
@Path("/api/customers/{id}/portal-link")
@Cancellable(false)
public class PortalLinkResource {
    private static final Duration USUAL_LIFE = Duration.ofHours(24);
    private static final Duration LONGEST_LIFE = Duration.ofDays(30);

    /**
     * A link and its end.
     *
     * @param expiresAt real time, also for a sandbox merchant
     */
    public record Link(String url, Instant expiresAt) {}

    private final Database database;
    private final Idempotency idempotency;
    private final Sealer sealer;
    private final String prefix;

    PortalLinkResource(
            Database database,
            Idempotency idempotency,
            Sealer sealer,
            @ConfigProperty(name = "perennial.base-url") String baseUrl) {
        this.database = database;
        this.idempotency = idempotency;
        this.sealer = sealer;
        prefix = baseUrl.replaceAll("/+$", "") + "/portal/";
    }

    @POST
    public Uni<Reply> create(Call call, @RestPath String id) {
        return idempotency.once(call, receipt -> {
            var life = call.body()
                    .get("expires_in")
                    .optional(PortalLinkResource::life)
                    .orElse(USUAL_LIFE);
            var pass = new PortalPass(
                    call.merchant().id(),
                    Call.id("Customer", id),
                    Instant.now().plus(life).truncatedTo(ChronoUnit.SECONDS));
            var link = new Link(prefix + sealer.seal(PortalPass.PURPOSE, pass.text()), pass.expiresAt());
            return database.inTransaction(
                    tx -> requireCustomer(tx, pass).chain(() -> receipt.keep(tx, Reply.created(link))));
        });
    }

    private static Duration life(Field field) {
        return Span.parse(field.text(100))
                .filter(span -> span.months() == 0)
                .map(Span::approximately)
                .filter(life -> life.toSeconds() > 0 && life.compareTo(LONGEST_LIFE) <= 0)
                .orElseThrow(() -> field.invalid("must be an ISO 8601 duration from PT1S to P30D, such as PT2H"));
    }

    private static Uni<UUID> requireCustomer(Tx tx, PortalPass pass) {
        return tx.first(
                        "select id from customers where id = $1 and merchant_id = $2 and deleted_at is null",
                        row -> row.id("id"),
                        pass.customerId(),
                        pass.merchantId())
                .map(found -> found.orElseThrow(() -> Refusal.notFound("Customer", pass.customerId())));
    }
}
