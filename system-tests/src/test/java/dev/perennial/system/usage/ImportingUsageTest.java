package dev.perennial.system.usage;

import static dev.perennial.system.story.Plans.CALLS;
import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.metered;
import static dev.perennial.system.story.Plans.monthly;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Answer;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.stream.IntStream;

class ImportingUsageTest {
    private static final String IMPORT = "/api/subscription-usages/import";
    private static final String HEADER = "subscription_id,subscription_item_code,usage_date,quantity,idempotency_key\n";

    private final Merchant merchant = Merchant.at("2027-03-01");
    private final Subscription subscription =
            merchant.subscribe(monthly(gbp(0)).with(calls(5), metered("seats", "latest", 100)));

    @Story
    void identicalRowsBothCountAndTheSameFileAgainAddsNothingEvenAfterTheCutoff() {
        var file = HEADER + row("2027-03-02 10:00,2") + row("2027-03-02 10:00,2");

        assertThat(upload("", file).ok()).isEqualTo(counts(2, 0));
        assertThat(upload("", file + row("2027-03-03,1")).ok()).isEqualTo(counts(1, 2));
        merchant.travelTo("2027-04-02");
        assertThat(upload("", file).ok()).isEqualTo(counts(0, 2));
        assertThat(merchant.taken()).containsExactly(25L);
    }

    @Story
    void aPreviewShowsHowASpreadsheetsFileWasReadAndStoresNothing() {
        var file = "March usage\r\n\r\nSubscription ID;Subscription item code;Usage date;Quantity\r\n"
                + subscription.id() + ";calls;2027-03-02 10:00;1,5\r\n";

        var preview = merchant.send(
                        "POST", IMPORT + "?dry_run=true", "text/csv", file.getBytes(StandardCharsets.UTF_16))
                .ok();

        assertThat(preview.number("imported")).isEqualTo(1);
        assertThat(preview.texts("notes")).contains("Times with no offset were read as UTC.");
        assertThat(preview.number("sample.0.line")).isEqualTo(4);
        assertThat(preview.decimal("sample.0.quantity")).isEqualTo("1.5");
        assertThat(subscription.usages()).isEmpty();
    }

    @Story
    void oneBadRowStopsAllAndEachIsNamedByLineAndCause() {
        merchant.keyed("taken")
                .post("/api/subscription-usages", subscription.usage("2027-03-02", 1, CALLS))
                .expect(201);
        var file = HEADER + row("2027-03-02,1,new") + row("03/04/2027,1") + row("2027-02-01,1")
                + row("2027-03-02,2,taken") + UUID.randomUUID() + ",calls,2027-03-02,1\n" + row("2027-03-02,2,new");

        var refusal = upload("", file).expect(400);

        assertThat(refusal.list("errors"))
                .extracting(error -> error.number("line") + " " + error.text("code"))
                .containsExactly(
                        "3 validation",
                        "4 subscription_usage_before_subscription_start",
                        "5 idempotency_key_reused",
                        "6 validation",
                        "7 idempotency_key_reused");
        assertThat(refusal.text("message")).contains("line 3", "03/04/2027");
        assertThat(subscription.usages()).hasSize(1);
    }

    @Story
    void keysAreSharedWithTheApiAndWithinTheFile() {
        merchant.keyed("sent")
                .post("/api/subscription-usages", subscription.usage("2027-03-02", 1, CALLS))
                .expect(201);

        assertThat(upload("", HEADER + row("2027-03-02,1,sent") + row("2027-03-02,1,new") + row("2027-03-02,1,new"))
                        .ok())
                .isEqualTo(counts(1, 2));
    }

    @Story
    void aKeyOnTheRequestRepeatsTheFirstAnswer() {
        var caller = merchant.keyed("k");
        var file = HEADER + row("2027-03-02,1");

        assertThat(caller.post(IMPORT, file).ok()).isEqualTo(counts(1, 0));
        assertThat(caller.post(IMPORT, file).ok()).isEqualTo(counts(1, 0));
        caller.post(IMPORT, file + row("2027-03-02,2")).expect(422, "idempotency_key_reused");
    }

    @Story
    void aCycleOfManyRecordsIsRatedInFullAndTheLastRowIsTheLatest() {
        var seats = IntStream.rangeClosed(1, 6000)
                .mapToObj(n -> subscription.id() + ",seats,2027-03-02," + (6007 - n) + "\n")
                .collect(joining());

        assertThat(upload("", HEADER + row("2027-03-02,1").repeat(6000) + seats).ok())
                .isEqualTo(counts(12_000, 0));
        merchant.travelTo("2027-04-02");

        assertThat(merchant.taken()).containsExactly(6000 * 5 + 7 * 100L);
    }

    @Story
    void theLargestFileFitsTheNormalHeap() {
        assertThat(upload("", HEADER + row("2027-03-02,1").repeat(100_000)).ok())
                .isEqualTo(counts(100_000, 0));
    }

    @Story
    void whatIsNoUsageFileIsRefusedWithTheCause() {
        upload("", "").expectInvalid("header");
        upload("", "subscription_id,usage_date,quantity\n").expectInvalid("subscription_item_code");
        upload("?dry_run=perhaps", HEADER).expectInvalid("dry_run");
    }

    private String row(String dateQuantityAndKey) {
        return subscription.id() + ",calls," + dateQuantityAndKey + "\n";
    }

    private Answer upload(String query, String file) {
        return merchant.send("POST", IMPORT + query, "text/csv", file.getBytes(StandardCharsets.UTF_8));
    }

    private static Json counts(int imported, int duplicates) {
        return Json.object("imported", imported, "duplicates", duplicates);
    }
}
