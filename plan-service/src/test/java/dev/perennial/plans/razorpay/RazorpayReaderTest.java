package dev.perennial.plans.razorpay;

import static dev.perennial.plans.Inputs.assertRefused;
import static dev.perennial.plans.Inputs.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.money.Money;
import dev.perennial.plans.plan.Offer;
import dev.perennial.plans.plan.Slice;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Json;
import java.time.Instant;
import java.util.Currency;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RazorpayReaderTest {
    private static final String BOX = "'item': {'name': 'Box', 'amount': '3000', 'currency': 'INR'}";
    private static final String MONTHLY = "'period': 'monthly', 'interval': 1, ";

    @ParameterizedTest
    @CsvSource({
        "daily, 7, P7D",
        "daily, 3653, P3653D",
        "weekly, 2, P2W",
        "weekly, 521, P521W",
        "monthly, 120, P120M",
        "quarterly, 1, P3M",
        "quarterly, 40, P120M",
        "yearly, 10, P10Y"
    })
    void becomesOneEndlessPhase(String period, int interval, String duration) {
        var plan = read("'period': '" + period + "', 'interval': '" + interval + "', " + BOX)
                .plan();
        var phase = plan.variations().get(0).firstPhase();

        assertThat(phase.cycleDuration().text()).isEqualTo(duration);
        assertThat(phase.cycleCount()).isNull();
        assertThat(phase.fee()).isEqualTo(Money.of(3000, Currency.getInstance("INR")));
    }

    @ParameterizedTest
    @CsvSource({"daily, 6, at least 7", "weekly, 0, at least 1", "monthly, 1.5, whole", "yearly, 11, at most 10"})
    void refusesAnIntervalOutOfBounds(String period, String interval, String words) {
        assertRefused(
                () -> read("'period': '" + period + "', 'interval': " + interval + ", " + BOX), "interval", words);
    }

    @Test
    void onlyRupeesStartAtAHundred() {
        var cheap = MONTHLY + BOX.replace("3000", "99");

        assertRefused(() -> read(cheap), "amount", "amount must be at least 100");
        assertThat(read(cheap.replace("INR", "USD")).plan().name()).isEqualTo("Box");
    }

    @Test
    void namesAnUnknownOrMissingField() {
        assertRefused(() -> read(MONTHLY + BOX + ", 'trial': 1"), "trial", "should not be sent");
        assertRefused(() -> read(MONTHLY + BOX.replace("name", "title")), "title", "should not be sent");
        assertRefused(() -> read(MONTHLY + "'item': {}"), "name", "is required");
        assertRefused(() -> read(MONTHLY + "'notes': []"), "item", "is required");
    }

    @Test
    void notesKeepTheirTypesAndOrderInStorage() {
        var wording = read(MONTHLY + BOX + ", 'notes': {'z': 'tea', 'a': 100, 'm': true}")
                .wording();
        var stored = Json.read(wording, Wording.class);

        assertThat(Json.write(stored.notes())).isEqualTo("{\"z\":\"tea\",\"a\":100,\"m\":true}");
    }

    @Test
    void refusesNotesBeyondTheirLimits() {
        var sixteen = IntStream.range(0, 16).mapToObj(i -> "'" + i + "': 'x'").collect(Collectors.joining(","));

        assertRefused(() -> withNotes("{" + sixteen + "}"), "notes", "at most 15");
        assertRefused(() -> withNotes("['x']"), "notes", "must be an object");
        assertRefused(() -> withNotes("{'a': '" + "x".repeat(513) + "'}"), "notes.a", "at most 512");
        assertRefused(() -> withNotes("{'a': {}}"), "notes.a", "must be a string");
        assertRefused(() -> withNotes("{'a': 1e999999999}"), "notes.a", "20 digits");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1803859200", "1803859200.5", "2027-03-01", "2027-03-01T05:30:00.250+05:30"})
    void aListBoundTakesInItsWholeSecond(String time) {
        var query =
                SliceReader.read(name -> Field.ofText(name, Set.of("from", "to").contains(name) ? time : null));

        assertThat(query)
                .isEqualTo(
                        new Slice(10, 0, Instant.parse("2027-03-01T00:00:00Z"), Instant.parse("2027-03-01T00:00:01Z")));
    }

    private static void withNotes(String notes) {
        read(MONTHLY + BOX + ", 'notes': " + notes);
    }

    private static Offer read(String fields) {
        return RazorpayReader.read(json("{" + fields + "}"), UUID.randomUUID(), Instant.EPOCH);
    }
}
