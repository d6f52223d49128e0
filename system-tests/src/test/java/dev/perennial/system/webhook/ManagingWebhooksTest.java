package dev.perennial.system.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Answer;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** These merchants have no subscriptions, so nothing is sent. */
class ManagingWebhooksTest {
    private static final String WEBHOOKS = "/api/webhooks";

    private final Merchant merchant = Merchant.at("2027-03-01");
    private final Endpoint endpoint = new Endpoint();
    private final Json request = Json.object("url", endpoint.url("/hook"), "events", List.of("ORDER_COMPLETED"));

    @AfterEach
    void close() {
        endpoint.close();
    }

    @Story
    void aWebhookIsCreatedReadChangedAndDeleted() {
        var hook = endpoint.register(merchant, "/hook", "ORDER_COMPLETED", "DISPUTE_WON", "ORDER_COMPLETED");
        assertThat(hook.secret()).matches("wsk_[A-Za-z0-9]{32}");
        assertThat(hook.created().texts("events")).containsExactly("ORDER_COMPLETED", "DISPUTE_WON");
        assertThat(merchant.get(hook.path()).ok()).isEqualTo(hook.created());

        var moved = hook.created().with("url", endpoint.url("/other"));
        assertThat(merchant.patch(hook.path(), Json.object("url", endpoint.url("/other")))
                        .ok())
                .isEqualTo(moved);
        merchant.patch(hook.path(), Json.object("events", List.of("ORDER_CANCELLED")))
                .ok();
        assertThat(merchant.get(WEBHOOKS).ok().list("webhooks"))
                .containsExactly(moved.with("events", List.of("ORDER_CANCELLED")));

        merchant.delete(hook.path()).expect(204);
        merchant.get(hook.path()).expect(404);
        merchant.delete(hook.path()).expect(404);
    }

    @Story
    void badInputIsRefusedByName() {
        for (var url : List.of(
                "ftp://example.com",
                "example.com",
                "https://example.com/a b",
                "https://example.com/" + "a".repeat(2000))) {
            merchant.post(WEBHOOKS, request.with("url", url)).expectInvalid("url");
        }
        merchant.post(WEBHOOKS, request.without("url")).expectInvalid("url");
        merchant.post(WEBHOOKS, request.with("events", List.of())).expectInvalid("events");
        merchant.post(WEBHOOKS, request.with("events", List.of("ORDER_COMPLETED", "order_completed")))
                .expectInvalid("events[1]");
        assertThat(merchant.get(WEBHOOKS).ok().list("webhooks")).isEmpty();

        var hook = endpoint.register(merchant, "/hook", "ORDER_COMPLETED");
        merchant.post(hook.path() + "/rotate-signing-secret", Json.object("expiration_period", "P8D"))
                .expectInvalid("expiration_period");
        merchant.get(hook.path() + "/deliveries?state=lost").expectInvalid("state");
        assertThat(merchant.get(hook.path()).ok()).isEqualTo(hook.created());
    }

    @Story
    void theEleventhIsRefusedEvenWhenAllArriveAtOnce() {
        var answers = AtOnce.times(14, () -> merchant.post(WEBHOOKS, request));
        assertThat(answers)
                .filteredOn(answer -> answer.status() != 200)
                .hasSize(4)
                .allSatisfy(answer -> answer.expect(422, "webhook_limit_reached"));
        assertThat(merchant.get(WEBHOOKS).ok().list("webhooks")).hasSize(10);
    }

    @Story
    void anotherMerchantsWebhookIsUnknown() {
        var path = endpoint.register(merchant, "/hook", "ORDER_COMPLETED").path();
        var other = Merchant.at("2027-03-01");
        assertThat(List.of(
                        other.get(path),
                        other.patch(path, request),
                        other.delete(path),
                        other.post(path + "/rotate-signing-secret"),
                        other.get(path + "/deliveries")))
                .extracting(Answer::status)
                .containsOnly(404);
        assertThat(other.get(WEBHOOKS).ok().list("webhooks")).isEmpty();
    }

    @Story
    void aRepeatGetsTheSameSecretThoughNoTableHoldsItInTheClear() throws SQLException {
        var created = merchant.keyed("create").post(WEBHOOKS, request).expect(200);
        var rotation = WEBHOOKS + "/" + created.id() + "/rotate-signing-secret";
        var rotated = merchant.keyed("rotate").post(rotation).expect(200);
        assertThat(rotated.text("signing_secret")).isNotEqualTo(created.text("signing_secret"));
        assertThat(merchant.keyed("create").post(WEBHOOKS, request).expect(200)).isEqualTo(created);
        assertThat(merchant.keyed("rotate").post(rotation).expect(200)).isEqualTo(rotated);

        try (var database = SharedStack.get().connect(Service.SUBSCRIPTIONS);
                var query = database.prepareStatement("""
                        select count(*), string_agg(stored, ' ')
                        from (select w::text as stored from webhooks w union all select body from idempotency_keys) s
                        where strpos(stored, ?) > 0""")) {
            query.setString(1, created.id());
            var rows = query.executeQuery();
            assertThat(rows.next()).isTrue();
            assertThat(rows.getInt(1)).isEqualTo(3);
            assertThat(rows.getString(2))
                    .doesNotContain(created.text("signing_secret"), rotated.text("signing_secret"));
        }
    }
}
