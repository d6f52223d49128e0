package dev.perennial.launcher.bench;

import java.time.Duration;

/** The five rates, each as a share of what the bare database does on the same machine. */
enum Target {
    USAGE(Scenario.USAGE, "Usage, one record a request", 1.0),
    BATCH(Scenario.BATCH, "Usage, in batches", 0.4),
    RENEWALS(Scenario.RENEWALS, "Renewals, closed to paid", 0.12),
    READ(Scenario.READ, "Read a subscription", 0.7),
    SUBSCRIBE(Scenario.SUBSCRIBE, "Subscribe, to paid", 0.05);

    static final Duration USAGE_P99 = Duration.ofMillis(50);

    final Scenario scenario;
    final String label;
    final double share;

    Target(Scenario scenario, String label, double share) {
        this.scenario = scenario;
        this.label = label;
        this.share = share;
    }

    String baselineName() {
        return this == BATCH ? "B" : "A";
    }

    double ratio(Sample sample, Baselines baselines) {
        return sample.perSecond() / (this == BATCH ? baselines.b() : baselines.a());
    }

    boolean met(Sample sample, Baselines baselines) {
        boolean prompt = this != USAGE || sample.percentile(99).orElseThrow().compareTo(USAGE_P99) < 0;
        return prompt && ratio(sample, baselines) >= share;
    }
}
