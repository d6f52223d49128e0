package dev.perennial.launcher.bench;

import dev.perennial.launcher.api.Api;
import dev.perennial.launcher.support.Parallel;
import dev.perennial.launcher.support.Waiting;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** The checks that nothing falls over when one thing is large, busy or slow. */
final class Growth {
    private static final int BYSTANDER_SUBSCRIPTIONS = 10;
    private static final Duration READ_EVERY = Duration.ofMillis(10);
    private static final Duration HEAD_START = Duration.ofMillis(200);
    private static final Duration PROVIDER_LATENCY = Duration.ofMillis(500);
    private static final int DEFAULT_PAYMENTS_CONCURRENCY = 200;
    private static final int PAGE_TIMINGS = 21;

    private final Rig rig;
    private final Size size;
    private final Rates rates;

    Growth(Rig rig, Size size, Rates rates) {
        this.rig = rig;
        this.size = size;
        this.rates = rates;
    }

    List<Finding> hotSubscription() {
        Sample spread = rates.of(Target.USAGE);
        rig.progress().accept("One subscription takes all the usage");
        Sample hot = rig.steady(rates.metered().singleUsage(1), size);
        return List.of(Finding.keeps("Usage, all on one subscription", hot, spread, 0.5));
    }

    List<Finding> burst() {
        rig.progress().accept("Reads and a second merchant during a burst of renewals");
        Book book = rates.due();
        Book bystander = rig.book(BYSTANDER_SUBSCRIPTIONS);
        Rates.meterForRenewal(book);
        var over = new AtomicBoolean();
        var reads = new CompletableFuture<Duration>();
        var race = new Race(book, bystander, Duration.ofMillis(book.size() / 10));
        Load reader = book.reads(Book.CONNECTIONS / 2).paced(READ_EVERY);
        Parallel.run(List.of(
                () -> {
                    race.run();
                    over.set(true);
                },
                () -> reads.complete(reader.runWhile(sent -> sent == 0 || !over.get())
                        .percentile(99)
                        .orElseThrow())));
        book.requireAllPaid();
        bystander.requireAllPaid();
        return List.of(
                Finding.under("Reads during a burst, p99", reads.join(), Duration.ofMillis(250)),
                Finding.under(
                        "A second merchant's renewals, against half the burst", race.small, race.large.dividedBy(2)));
    }

    List<Finding> largeCycle() {
        String cycle = "cycle of " + Figures.count(size.records()) + " records";
        rig.progress().accept("One " + cycle);
        Book book = rig.book(1);
        Book bystander = rig.book(BYSTANDER_SUBSCRIPTIONS);
        book.meter(size.records(), 1);
        var race = new Race(book, bystander, HEAD_START);
        race.run();
        book.requireAllPaid();
        bystander.requireAllPaid();
        return List.of(
                Finding.under("A " + cycle + ", rated and paid", race.large, Duration.ofSeconds(30)),
                Finding.under("Other renewals meanwhile", race.small, Duration.ofSeconds(3)));
    }

    List<Finding> slowProvider() {
        rig.progress().accept("A provider that takes " + Figures.time(PROVIDER_LATENCY) + " a charge");
        Book book = rig.book(size.metered() * 2);
        book.slowProvider(PROVIDER_LATENCY);
        double atOnce = (double) book.size()
                * PROVIDER_LATENCY.toNanos()
                / book.renew(1).toNanos();
        book.requireAllPaid();
        int limit = Optional.ofNullable(rig.instance().settings().get("PERENNIAL_PAYMENTS_CONCURRENCY"))
                .map(Integer::valueOf)
                .orElse(DEFAULT_PAYMENTS_CONCURRENCY);
        return List.of(new Finding(
                "Charges in flight with a slow provider, mean",
                Figures.rate(atOnce),
                limit / 4 + " to " + limit,
                atOnce >= limit / 4.0 && atOnce <= limit));
    }

    List<Finding> lastPages() {
        rig.progress().accept("The last page of a list");
        Api api = rates.due().api();
        return Stream.of("subscriptions", "orders")
                .map(list -> lastPage(api, list))
                .toList();
    }

    private static Finding lastPage(Api api, String list) {
        String first = "/api/" + list + "?limit=100";
        String last = first;
        for (var next = Api.nextPage(first, api.get(first));
                next.isPresent();
                next = Api.nextPage(first, api.get(last))) {
            last = next.get();
        }
        return Finding.under(
                "Last page of " + list + ", against twice the first",
                median(api, last),
                median(api, first).multipliedBy(2));
    }

    private static Duration median(Api api, String path) {
        return Stream.generate(() -> Sample.time(() -> api.get(path)))
                .limit(PAGE_TIMINGS)
                .sorted()
                .toList()
                .get(PAGE_TIMINGS / 2);
    }

    List<Finding> sandboxYear() {
        rig.progress().accept("A year of the sandbox clock");
        Book book = rig.book(1);
        Duration year = book.renew(12);
        book.requireAllPaid();
        return List.of(Finding.under("A sandbox year of one subscription", year, Duration.ofSeconds(3)));
    }

    List<Finding> idle() {
        rig.progress().accept("Doing nothing");
        rig.footprint().close();
        // PostgreSQL finds what the load left to vacuum within a minute, and that work belongs to the load.
        Waiting.pause(size.window().multipliedBy(4));
        Waiting.until(size.longestWarmUp(), () -> !rig.instance().database().vacuuming());
        Map<String, Double> shares =
                rig.footprint().coresDuring(() -> Waiting.pause(size.window().multipliedBy(4)));
        rig.progress().accept("  " + Rig.describe(shares));
        double cores = shares.values().stream().mapToDouble(Double::doubleValue).sum();
        return List.of(new Finding("Idle, share of one core", Figures.percent(cores), "under 5%", cores < 0.05));
    }

    /** A large merchant's renewals, and a small one's that fall due a little later. */
    private static final class Race {
        private final Book first;
        private final Book second;
        private final Duration headStart;
        volatile Duration large = Duration.ZERO;
        volatile Duration small = Duration.ZERO;

        Race(Book first, Book second, Duration headStart) {
            this.first = first;
            this.second = second;
            this.headStart = headStart;
        }

        void run() {
            Parallel.run(List.of(() -> large = first.renew(1), () -> {
                Waiting.pause(headStart);
                small = second.renew(1);
            }));
        }
    }
}
