package dev.perennial.launcher.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Runs the chosen scenarios against a running instance. */
record Benchmark(Rig rig, Size size, int scale, Set<Scenario> chosen) {
    private static final double KEPT_AT_SCALE = 0.8;

    Report run(List<Finding> known) {
        List<Target> targets = Stream.of(Target.values())
                .filter(target -> chosen.contains(target.scenario))
                .sorted(Comparator.comparing(target -> target.scenario))
                .toList();
        Optional<Baselines> baselines = targets.isEmpty() ? Optional.empty() : Optional.of(baselines());
        var findings = new ArrayList<>(known);
        var rates = new Rates(rig, size);
        targets.forEach(rates::of);
        Rates largest = scale == 1 ? rates : atScale(targets, rates, findings);
        var growth = new Growth(rig, size, largest);
        chosen.stream().sorted().forEach(scenario -> findings.addAll(check(scenario, growth)));
        rig.footprint().requireNoRestart();
        var samples = new EnumMap<Target, Sample>(Target.class);
        targets.forEach(target -> samples.put(target, rates.of(target)));
        return new Report(baselines, samples, findings, rig.footprint().peakMemory());
    }

    private Baselines baselines() {
        rig.progress().accept("Baselines");
        Baselines baselines = Baselines.measure(
                rig.instance().database(), size.window().multipliedBy(2).dividedBy(3));
        rig.progress().accept("  A " + Figures.rate(baselines.a()) + ", B " + Figures.rate(baselines.b()));
        return baselines;
    }

    private Rates atScale(List<Target> targets, Rates before, List<Finding> findings) {
        rig.progress().accept("Growing to " + scale + " times the size");
        var rates = new Rates(rig, size.times(scale));
        rates.fill();
        rates.due();
        for (Target target : targets) {
            findings.add(Finding.keeps(
                    target.label + ", at " + scale + " times the size",
                    rates.of(target),
                    before.of(target),
                    KEPT_AT_SCALE));
        }
        // On tables of their own, so a change in these is the machine's, and not the data's.
        baselines();
        return rates;
    }

    private static List<Finding> check(Scenario scenario, Growth growth) {
        return switch (scenario) {
            case SUBSCRIBE, READ, RENEWALS, USAGE, BATCH -> List.of();
            case HOT -> growth.hotSubscription();
            case BURST -> growth.burst();
            case MILLION -> growth.largeCycle();
            case PROVIDER -> growth.slowProvider();
            case PAGES -> growth.lastPages();
            case YEAR -> growth.sandboxYear();
            case IDLE -> growth.idle();
        };
    }
}
