package dev.perennial.launcher.bench;

import dev.perennial.launcher.support.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The figures of one run, beside their goals. */
record Report(
        Optional<Baselines> baselines, Map<Target, Sample> rates, List<Finding> findings, Map<String, Long> memory) {
    private static final long MEMORY_LIMIT = 2_000_000_000L;

    @Override
    public String toString() {
        var parts = new ArrayList<String>();
        parts.add(Runtime.getRuntime().availableProcessors() + " cores, " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch") + ", Java " + Runtime.version().feature());
        baselines.ifPresent(
                base -> parts.addAll(List.of(describe(base), rateTable(base).toString())));
        parts.add(findingTable().toString());
        if (!memory.isEmpty()) {
            parts.add(memory.entrySet().stream()
                    .map(each -> each.getKey() + " " + Figures.megabytes(each.getValue()))
                    .collect(Collectors.joining(", ", "Memory at the peak: ", "")));
        }
        return String.join("\n\n", parts);
    }

    private static String describe(Baselines base) {
        return "Baseline A: " + Figures.rate(base.a()) + " single-row commits a second, from " + Baselines.CONNECTIONS
                + " connections\nBaseline B: " + Figures.rate(base.b()) + " rows a second, at "
                + Baselines.ROWS_A_STATEMENT + " a statement";
    }

    private Table rateTable(Baselines base) {
        var table = new Table("Work", ">A second", ">p50", ">p99", ">Ratio", "Goal", "Result");
        rates.forEach((target, sample) -> table.row(
                target.label,
                Figures.rate(sample.perSecond()),
                sample.percentile(50).map(Figures::time).orElse("-"),
                sample.percentile(99).map(Figures::time).orElse("-"),
                Figures.ratio(target.ratio(sample, base)) + " x " + target.baselineName(),
                target.share + " x " + target.baselineName()
                        + (target == Target.USAGE ? ", p99 under " + Target.USAGE_P99.toMillis() + " ms" : ""),
                verdict(target.met(sample, base))));
        return table;
    }

    private Table findingTable() {
        var all = new ArrayList<>(findings);
        long peak = Footprint.total(memory);
        if (peak > 0) {
            all.add(new Finding(
                    "Resident memory, peak",
                    Figures.megabytes(peak),
                    "under " + Figures.megabytes(MEMORY_LIMIT),
                    peak < MEMORY_LIMIT));
        }
        var table = new Table("Check", ">Measured", "Goal", "Result");
        all.forEach(each -> table.row(each.what(), each.measured(), each.goal(), verdict(each.met())));
        return table;
    }

    private static String verdict(boolean met) {
        return met ? "met" : "MISSED";
    }
}
