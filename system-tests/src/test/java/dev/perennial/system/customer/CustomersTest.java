package dev.perennial.system.customer;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Times.time;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Answer;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import java.net.URLEncoder;
import java.sql.SQLException;
import java.util.List;

class CustomersTest {
    private static final String CUSTOMERS = "/api/customers";
    private static final Json DETAILS = Json.object(
            "email",
            "accounts@example.com",
            "full_name",
            "Sample Ltd",
            "phone",
            "+447700900123",
            "date_of_birth",
            "1990-01-31");

    private final Merchant merchant = Merchant.at("2027-03-01");

    private String create(String email, String name) {
        return merchant.post(CUSTOMERS, Json.object("email", email, "full_name", name))
                .expect(201)
                .id();
    }

    private List<String> listed(String query) {
        return merchant.all(CUSTOMERS + "?" + query, "customers").stream()
                .map(Json::id)
                .toList();
    }

    private List<String> found(String text) {
        return listed("limit=1&search=" + URLEncoder.encode(text, UTF_8));
    }

    @Story
    void aCustomerIsCreatedReadAndChanged() {
        var created = merchant.post(CUSTOMERS, DETAILS).expect(201);
        var path = CUSTOMERS + "/" + created.id();
        assertThat(created)
                .isEqualTo(DETAILS.with(
                        "id",
                        created.id(),
                        "created_at",
                        created.text("created_at"),
                        "updated_at",
                        created.text("created_at")));
        assertThat(created.instant("created_at")).isEqualTo(time("2027-03-01"));
        assertThat(merchant.get(path).ok()).isEqualTo(created.with("payment_methods", List.of()));

        merchant.travelTo("2027-03-02");
        var changed = merchant.patch(path, Json.object("full_name", "Renamed Ltd", "phone", null))
                .ok();
        assertThat(changed.instant("updated_at")).isEqualTo(time("2027-03-02"));
        assertThat(changed.without("updated_at"))
                .isEqualTo(created.without("updated_at")
                        .without("phone")
                        .with("full_name", "Renamed Ltd", "payment_methods", List.of()));
        assertThat(merchant.get(path).ok()).isEqualTo(changed);
        assertThat(found("renamed")).containsExactly(created.id());
    }

    @Story
    void badInputChangesNothing() {
        merchant.post(CUSTOMERS, DETAILS.without("email")).expectInvalid("email");
        merchant.post(CUSTOMERS, DETAILS.with("full_name", "x".repeat(256))).expectInvalid("full_name");
        assertThat(listed("")).isEmpty();

        var path = CUSTOMERS + "/" + create("a@example.com", "Sample Ltd");
        merchant.patch(path, Json.object("full_name", "Renamed Ltd", "phone", "none"))
                .expectInvalid("phone");
        assertThat(merchant.get(path).ok().text("full_name")).isEqualTo("Sample Ltd");
    }

    @Story
    void repeatsUnderOneKeyCreateOneCustomer() {
        var ids = AtOnce.times(
                6,
                () -> merchant.keyed("once")
                        .post(CUSTOMERS, DETAILS)
                        .expect(201)
                        .id());
        assertThat(listed("")).containsExactly(ids.get(0));
        assertThat(ids).containsOnly(ids.get(0));
    }

    @Story
    void theListIsNewestFirstAndItsBoundsAreInclusive() {
        var first = merchant.customer();
        var second = merchant.customer();
        merchant.travelTo("2027-03-02");
        var third = merchant.customer();
        assertThat(listed("limit=1")).containsExactly(third, second, first);
        assertThat(listed("to=2027-03-01T00:00:00Z")).containsExactly(second, first);
        assertThat(listed("from=2027-03-02T00:00:00Z")).containsExactly(third);
    }

    @Story
    void searchFindsAnyPartOfAnEmailOrNameAndTakesWildcardsLiterally() {
        var bakery = create("Orders@bakery.example.com", "ÉCLAIR Ltd");
        var mill = create("orders@mill.example.com", "100% Flour\\Meal");
        assertThat(found("ORDERS@")).containsExactly(mill, bakery);
        assertThat(found("éclair")).containsExactly(bakery);
        assertThat(found("%")).containsExactly(mill);
        assertThat(found("r\\m")).containsExactly(mill);
        assertThat(found("m_ll")).isEmpty();
    }

    @Story
    void anotherMerchantsCustomerIsUnknown() {
        var path = CUSTOMERS + "/" + merchant.customer();
        var other = Merchant.at("2027-03-01");
        assertThat(List.of(
                        other.get(path),
                        other.patch(path, DETAILS),
                        other.delete(path),
                        other.get(path + "/payment-methods")))
                .extracting(Answer::status)
                .containsOnly(404);
        assertThat(other.all(CUSTOMERS + "?search=example", "customers")).isEmpty();
    }

    @Story
    void aCustomerIsKeptUntilTheLastUsageIsBilled() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(5)));
        var path = CUSTOMERS + "/" + subscription.customerId();
        assertThat(merchant.delete(path)
                        .expect(422, "customer_has_live_subscription")
                        .text("message"))
                .contains(subscription.id());
        subscription.use("2027-03-01", 7);
        subscription.cancel().expect(204);
        merchant.delete(path).expect(422);

        merchant.travelTo("2027-04-02");
        merchant.delete(path).expect(204);
        merchant.get(path).expect(404);
        assertThat(listed("")).isEmpty();
        assertThat(subscription.bills()).containsExactly("1000 completed", "35 completed");
        subscription.setupOrder().refund(10_00).ok();
    }

    @Story
    void deletingErasesThePersonalDetails() throws SQLException {
        var id = merchant.post(CUSTOMERS, DETAILS).expect(201).id();
        merchant.delete(CUSTOMERS + "/" + id).expect(204);
        try (var database = SharedStack.get().connect(Service.SUBSCRIPTIONS);
                var query = database.prepareStatement("select lower(c::text) from customers c where id = ?::uuid")) {
            query.setString(1, id);
            var rows = query.executeQuery();
            assertThat(rows.next()).isTrue();
            assertThat(rows.getString(1)).doesNotContain("example.com", "sample", "+4477", "1990-01-31");
        }
    }

    @Story
    void ofADeletionAndASignUpAtOnceExactlyOneSucceeds() {
        var variation = merchant.variation(monthly(gbp(10_00)));
        for (int round = 0; round < 8; round++) {
            var id = merchant.customer();
            var statuses = AtOnce.<Integer>run(List.of(
                    () -> merchant.delete(CUSTOMERS + "/" + id).status(),
                    () -> merchant.post(
                                    "/api/subscriptions",
                                    Json.object("plan_variation_id", variation, "customer_id", id))
                            .status()));
            assertThat(statuses).isIn(List.of(204, 400), List.of(422, 201));
        }
    }
}
