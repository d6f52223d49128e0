package dev.perennial.contracts.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpanTest {
    private static final String SEED = "20270131";

    @ParameterizedTest
    @CsvSource({
        "2027-01-31T10:00:00Z, P1M,        2027-02-28T10:00:00Z",
        "2027-01-31T10:00:00Z, P2M,        2027-03-31T10:00:00Z",
        "2028-01-31T10:00:00Z, P1M,        2028-02-29T10:00:00Z",
        "2028-02-29T00:00:00Z, P1Y,        2029-02-28T00:00:00Z",
        "2028-02-29T00:00:00Z, P4Y,        2032-02-29T00:00:00Z",
        "2028-02-29T00:00:00Z, P1Y1M,      2029-03-29T00:00:00Z",
        "2027-01-31T00:00:00Z, P1M15D,     2027-03-15T00:00:00Z",
        "2027-03-27T12:00:00Z, P1W2D,      2027-04-05T12:00:00Z",
        "2027-12-31T23:00:00Z, PT2H,       2028-01-01T01:00:00Z",
        "2027-01-31T23:59:59Z, P1MT0.5S,   2027-02-28T23:59:59.5Z"
    })
    void monthsAreAddedInOneStepBeforeDaysAndTime(Instant start, String text, Instant end) {
        assertThat(span(text).after(start)).isEqualTo(end);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "P",
                "PT",
                "P1MT",
                "1M",
                "P-1M",
                "-P1M",
                "P1D1M",
                "P1H",
                " P1M",
                "P1M\n",
                "P١M",
                "P99999999999999999999D"
            })
    void whatIsNotADurationIsNotRead(String text) {
        assertThat(Span.parse(text)).isEmpty();
    }

    @Test
    void aDayIsTwentyFourHoursButAMonthIsNoNumberOfDays() {
        assertThat(span("P1D").lastsAsLongAs(span("PT24H"))).isTrue();
        assertThat(span("P1Y").lastsAsLongAs(span("P12M"))).isTrue();
        assertThat(span("P1M").lastsAsLongAs(span("P30D"))).isFalse();
    }

    @Property(seed = SEED)
    void summedMonthsKeepTheAnchorsDayWhereverTheMonthHasIt(
            @ForAll @IntRange(max = 1500) int daysOn, @ForAll @IntRange(min = 1, max = 14) int months) {
        var anchor = LocalDate.of(2027, 1, 1).plusDays(daysOn).atTime(23, 30);
        var sum = Span.ZERO;
        for (int cycle = 1; cycle <= 50; cycle++) {
            sum = sum.plus(span("P" + months + "M"));
            var month = YearMonth.from(anchor).plusMonths((long) cycle * months);
            var expected = month.atDay(Math.min(anchor.getDayOfMonth(), month.lengthOfMonth()))
                    .atTime(23, 30);
            assertThat(sum.after(anchor.toInstant(ZoneOffset.UTC))).isEqualTo(expected.toInstant(ZoneOffset.UTC));
        }
    }

    @Property(seed = SEED)
    void everyCycleEndsAfterTheOneBefore(
            @ForAll @IntRange(max = 1500) int daysOn,
            @ForAll @IntRange(max = 13) int months,
            @ForAll @IntRange(max = 40) int days,
            @ForAll @IntRange(min = 1, max = 50) int hours) {
        var anchor = Instant.parse("2027-01-01T00:00:00Z").plus(Duration.ofDays(daysOn));
        var step = span("P" + months + "M" + days + "DT" + hours + "H");
        var ends = Stream.iterate(Span.ZERO, step::plus)
                .limit(40)
                .map(sum -> sum.after(anchor))
                .toList();
        assertThat(ends).isSorted().doesNotHaveDuplicates();
    }

    @Property(seed = SEED)
    void noTextBreaksTheParser(@ForAll("nearDurations") String text) {
        assertThatCode(() -> Span.parse(text).map(Span::approximately)).doesNotThrowAnyException();
    }

    @Provide
    Arbitrary<String> nearDurations() {
        return Arbitraries.of(
                        "T",
                        "1Y",
                        "999999999Y",
                        "999999999M",
                        "0W",
                        "999999999D",
                        "999999999H",
                        "999999999999S",
                        "1,5S",
                        ".",
                        "-")
                .list()
                .ofMaxSize(4)
                .map(parts -> "P" + String.join("", parts));
    }

    private static Span span(String text) {
        return Span.parse(text).orElseThrow();
    }
}
