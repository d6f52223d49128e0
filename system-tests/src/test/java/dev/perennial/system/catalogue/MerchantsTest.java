package dev.perennial.system.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Caller;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class MerchantsTest {
    private final Perennial perennial = Perennial.shared();
    private final Caller admin = perennial.admin();

    @Test
    void aNewMerchantIsShownToItselfAndTheOperatorWithoutItsSecret() {
        var merchant = perennial.merchant(
                Json.object("name", "<b>Sample</b> ’s", "mode", "sandbox", "clock", "2027-01-31T12:00:00+02:00"));

        var shown = merchant.get("/api/merchant").ok();

        assertThat(shown.without("settings"))
                .isEqualTo(Json.object(
                        "id",
                        merchant.id(),
                        "name",
                        "<b>Sample</b> ’s",
                        "mode",
                        "sandbox",
                        "now",
                        "2027-01-31T10:00:00Z"));
        assertThat(admin.get(path(merchant)).ok()).isEqualTo(shown);
    }

    @Test
    void merchantsAreListedNewestFirst() {
        var since = Instant.now();
        var first = perennial.liveMerchant().id();
        var second = perennial.runningMerchant().id();
        var third = perennial.merchantAt("2001-01-01").id();

        assertThat(admin.all("/admin/merchants?limit=2&from=" + since, "merchants"))
                .extracting(Json::id)
                .doesNotHaveDuplicates()
                .containsSubsequence(third, second, first);
    }

    @Test
    void badInputNamesTheField() {
        var sandbox = Json.object("name", "Sample Ltd", "mode", "sandbox");

        admin.post("/admin/merchants", sandbox.without("name")).expectInvalid("name");
        admin.post("/admin/merchants", sandbox.with("mode", "test")).expectInvalid("mode", "sandbox, live");
        admin.post("/admin/merchants", sandbox.with("clock", "2027-01-31T10:00:00"))
                .expectInvalid("clock", "offset");
        admin.post("/admin/merchants", sandbox.with("mode", "live", "clock", "2027-01-31T10:00:00Z"))
                .expectInvalid("clock", "real time");
        admin.get("/admin/merchants/" + UUID.randomUUID()).expect(404, "not_found");
        admin.post("/admin/merchants/nobody/keys").expect(404, "not_found");
    }

    @Test
    void aKeyWorksFromWhenItIsAddedUntilItIsRevoked() {
        var merchant = perennial.liveMerchant();
        var keys = path(merchant) + "/keys";

        var added = admin.post(keys).expect(201);
        var withNewKey = merchant.bearing(added.text("secret_key"));
        assertThat(withNewKey.get("/api/merchant").ok().id()).isEqualTo(merchant.id());
        assertThat(admin.get(keys).ok().list("keys"))
                .containsExactly(Json.object("key_id", added.text("key_id")), Json.object("key_id", merchant.keyId()));

        admin.delete(keys + "/" + merchant.keyId()).expect(204);
        merchant.get("/api/merchant").expect(401);
        withNewKey.get("/api/merchant").expect(200);
        admin.delete(keys + "/" + merchant.keyId()).expect(404);
    }

    @Test
    void changesMadeAtOnceAreAllKept() {
        var keys = path(perennial.liveMerchant()) + "/keys";

        var added = AtOnce.times(20, () -> admin.post(keys).expect(201).text("key_id"));

        assertThat(admin.get(keys).ok().list("keys"))
                .extracting(key -> key.text("key_id"))
                .hasSize(21)
                .containsAll(added);
    }

    @Test
    void settingsChangeOneAtATimeOrNotAtAll() {
        var merchant = perennial.liveMerchant();
        var path = path(merchant) + "/settings";
        var defaults = Json.parse("""
                {"usage_cutoff_delay": "PT12H", "retry_days": [1, 3, 5, 7], "overdue_limit_days": 45,
                 "payment_term_days": 7, "embed_origins": [], "rate_limit_per_second": 20000}""");
        assertThat(admin.get(path).ok()).isEqualTo(defaults);

        admin.patch(path, Json.object("usage_cutoff_delay", "P1D")).expect(200);
        admin.patch(path, Json.object("payment_term_days", 30, "retry_days", List.of(3, 1)))
                .expectInvalid("retry_days");
        var changed = admin.patch(path, Json.object("retry_days", List.of(2))).ok();

        assertThat(changed).isEqualTo(defaults.with("usage_cutoff_delay", "PT24H", "retry_days", List.of(2)));
        assertThat(merchant.get("/api/merchant").ok().at("settings")).isEqualTo(changed);
    }

    @Test
    void stripeCredentialsMustMatchTheModeAndCanBeRemoved() {
        var live = perennial.liveMerchant();
        var stripe = path(live) + "/stripe";

        admin.put(path(perennial.runningMerchant()) + "/stripe", credentials("sk_live_sample"))
                .expectInvalid("secret_key", "test key");
        admin.put(stripe, credentials("sk_test_sample")).expectInvalid("secret_key", "live key");
        admin.put(stripe, credentials("sk_live_sample")).expect(204);
        assertThat(live.get("/api/merchant").ok().text("provider")).isEqualTo("stripe");

        admin.delete(stripe).expect(204);
        assertThat(live.get("/api/merchant").ok().has("provider")).isFalse();
    }

    @Test
    void noSecretIsStoredOrShownInTheClear() throws SQLException {
        var merchant = perennial.runningMerchant();
        admin.put(path(merchant) + "/stripe", credentials("sk_test_sample")).expect(204);

        assertThat(List.of(storedRecord(merchant), admin.get(path(merchant)).text()))
                .allSatisfy(text -> assertThat(text)
                        .contains("stripe")
                        .doesNotContain(merchant.secretKey(), "sk_test_sample", "whsec_sample"));
    }

    private static String storedRecord(Merchant merchant) throws SQLException {
        try (var database = SharedStack.get().connect(Service.PLANS);
                var query = database.prepareStatement("select record from merchant_records where id = ?::uuid")) {
            query.setString(1, merchant.id());
            try (var rows = query.executeQuery()) {
                assertThat(rows.next()).isTrue();
                return rows.getString(1);
            }
        }
    }

    private static Json credentials(String secretKey) {
        return Json.object("secret_key", secretKey, "webhook_secret", "whsec_sample");
    }

    private static String path(Merchant merchant) {
        return "/admin/merchants/" + merchant.id();
    }
}
