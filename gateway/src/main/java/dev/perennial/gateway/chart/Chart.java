package dev.perennial.gateway.chart;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * The geometry of a chart. Positions across are percentages and positions down are pixels, so it stretches to any width
 * while its labels keep their size.
 */
public record Chart(String description, List<Rule> rules, List<Column> columns) {
    private static final int HEIGHT = 150;
    private static final int MOST_LABELS = 6;
    private static final List<BigDecimal> STEPS =
            Stream.of("1", "2", "5", "10").map(BigDecimal::new).toList();
    private static final List<String> THOUSANDS = List.of("", "k", "M", "B", "T");

    /**
     * A value to draw.
     *
     * @param reading the value in words, shown on hover and read out by a screen reader
     */
    public record Point(String label, BigDecimal value, String reading) {}

    public record Rule(int y, String label) {}

    /**
     * One value of the chart.
     *
     * @param y where the value is; a bar runs from there to zero, up or down
     */
    public record Column(
            String left,
            String width,
            String middle,
            String barLeft,
            String barWidth,
            int y,
            int barTop,
            int barHeight,
            String label,
            String reading) {}

    /**
     * Scales the points to a round axis.
     *
     * @param symbol goes before each figure on the axis
     */
    public static Chart of(String description, String symbol, List<Point> points) {
        var values = points.stream().map(Point::value).toList();
        var highest = values.stream().reduce(BigDecimal.ZERO, BigDecimal::max);
        var lowest = values.stream().reduce(BigDecimal.ZERO, BigDecimal::min);
        var step = step(highest.subtract(lowest));
        var bottom = lowest.divide(step, 0, RoundingMode.FLOOR).multiply(step);
        var top = highest.divide(step, 0, RoundingMode.CEILING).multiply(step).max(bottom.add(step));
        ToIntFunction<BigDecimal> y = value -> top.subtract(value)
                .multiply(BigDecimal.valueOf(HEIGHT))
                .divide(top.subtract(bottom), 0, RoundingMode.HALF_UP)
                .intValue();

        var rules = Stream.iterate(bottom, level -> level.compareTo(top) <= 0, step::add)
                .map(level ->
                        new Rule(y.applyAsInt(level), (level.signum() < 0 ? "-" : "") + symbol + compact(level.abs())))
                .toList();
        return new Chart(description, rules, columns(points, y));
    }

    private static List<Column> columns(List<Point> points, ToIntFunction<BigDecimal> y) {
        int zero = y.applyAsInt(BigDecimal.ZERO);
        int labelEvery = (points.size() + MOST_LABELS - 1) / MOST_LABELS;
        double width = 100.0 / points.size();
        double bar = Math.min(width * 0.64, 8);
        var columns = new ArrayList<Column>();
        for (int i = 0; i < points.size(); i++) {
            var point = points.get(i);
            int level = y.applyAsInt(point.value());
            double middle = (i + 0.5) * width;
            var label = (points.size() - 1 - i) % labelEvery == 0 ? point.label() : "";
            columns.add(new Column(
                    percent(i * width),
                    percent(width),
                    percent(middle),
                    percent(middle - bar / 2),
                    percent(bar),
                    level,
                    Math.min(level, zero),
                    Math.abs(level - zero),
                    label,
                    point.reading()));
        }
        return columns;
    }

    /** The round step that covers the range in four or fewer. */
    private static BigDecimal step(BigDecimal range) {
        if (range.signum() == 0) {
            return BigDecimal.ONE;
        }
        var quarter = range.multiply(new BigDecimal("0.25"));
        int magnitude = quarter.precision() - quarter.scale() - 1;
        return STEPS.stream()
                .map(step -> step.scaleByPowerOfTen(magnitude))
                .filter(step -> step.compareTo(quarter) >= 0)
                .findFirst()
                .orElseThrow();
    }

    private static String compact(BigDecimal figure) {
        int thousands = figure.signum() == 0 ? 0 : Math.max(0, (figure.precision() - figure.scale() - 1) / 3);
        return thousands < THOUSANDS.size()
                ? figure.movePointLeft(3 * thousands).stripTrailingZeros().toPlainString() + THOUSANDS.get(thousands)
                : figure.stripTrailingZeros().toString();
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f", share);
    }

    /** The points of a polyline through the values. */
    public String trace() {
        return columns.stream()
                .map(column -> column.middle() + "," + column.y())
                .collect(joining(" "));
    }

    /** The points of the polygon under that line. */
    public String area() {
        return columns.get(0).middle() + "," + HEIGHT + " " + trace() + " " + last().middle() + "," + HEIGHT;
    }

    public Column last() {
        return columns.get(columns.size() - 1);
    }
}
