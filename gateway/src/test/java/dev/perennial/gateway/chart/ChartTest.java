package dev.perennial.gateway.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChartTest {
    private static Chart chart(String... values) {
        return Chart.of(
                "Test",
                "£",
                Stream.of(values)
                        .map(value -> new Chart.Point("", new BigDecimal(value), ""))
                        .toList());
    }

    @Test
    void theAxisRisesInRoundStepsFromZero() {
        var chart = chart("0", "1500", "2750.50");
        assertThat(chart.rules()).extracting(Chart.Rule::label).containsExactly("£0", "£1k", "£2k", "£3k");
        assertThat(chart.columns()).extracting(Chart.Column::barHeight).containsExactly(0, 75, 138);
    }

    @Test
    void aMonthOfRefundsHangsBelowZero() {
        var chart = chart("20", "-10");
        assertThat(chart.rules()).extracting(Chart.Rule::label).containsExactly("-£10", "£0", "£10", "£20");
        assertThat(chart.columns())
                .extracting(Chart.Column::barTop, Chart.Column::barHeight)
                .containsExactly(tuple(0, 100), tuple(100, 50));
    }

    @Test
    void noValueIsTooSmallOrTooLargeToDraw() {
        assertThat(chart("0", "0").rules()).hasSize(2);
        assertThat(chart("1e-20").last().barHeight()).isEqualTo(150);
        assertThat(chart("1e40").last().barHeight()).isEqualTo(150);
    }
}
