package dev.perennial.gateway.clock;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.report.NextDue;
import dev.perennial.contracts.time.Span;
import dev.perennial.gateway.form.Control;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Sheet;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Visit;
import dev.perennial.gateway.text.Words;
import dev.perennial.platform.web.Field;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;

/** Moves a sandbox clock. Each choice is sent as an instant, so that a form sent twice moves it once. */
@Singleton
class ClockPages implements Pages.OfDashboard {
    private static final Span MONTH = new Span(1, 0, Duration.ZERO);
    private static final String TYPED = "date";

    private record Move(Instant now) {}

    @Override
    public void addTo(Site site) {
        site.sheet("/dashboard/clock", this::sheet, this::move);
    }

    private Sheet sheet(Visit visit) {
        if (!visit.frame().merchant().sandbox()) {
            throw Refusal.forbidden("A live merchant runs on real time, so its clock cannot be moved.");
        }
        var choices = new ArrayList<Control.Option>();
        var due = visit.api().get("/api/reports/next-due", NextDue.class).dueAt();
        if (due != null && due.isAfter(visit.now())) {
            choices.add(new Control.Option(due.toString(), "To the next thing due", Words.moment(due)));
        }
        var inAMonth = MONTH.after(visit.now());
        // The prefix keeps the two choices apart when they are the same instant.
        choices.add(new Control.Option("month " + inAMonth, "By a month", Words.moment(inAMonth)));
        choices.add(new Control.Option(TYPED, "To a date"));
        var back = Frame.ownPageOrHome(visit.query().text("back"));
        return Sheet.titled("Move the clock", back)
                .saying(
                        "Everything due on the way happens, in order: renewals, usage cutoffs, charges, retries and webhooks. The clock never goes back.")
                .asking(
                        Control.radios("to", "Move it", choices),
                        Control.moment(TYPED, "Date", visit.now().plus(Duration.ofDays(7))),
                        Control.of("hidden", "back", "").holding(back))
                .confirmedBy("Move clock");
    }

    private Outcome move(Visit visit) {
        var choice = visit.form().text("to");
        var target = choice.equals(TYPED)
                ? visit.form().moment(TYPED, "The date")
                : Field.ofText("The choice", choice.replace("month ", "")).instant();
        if (target.isBefore(visit.now()) && !choice.equals(TYPED)) {
            // A running clock may have passed the instant while the sheet was open.
            return Outcome.goTo(
                    Frame.ownPageOrHome(visit.form().text("back")),
                    "The clock has already passed " + Words.moment(target) + ".");
        }
        var moved = visit.api().post("/sandbox/clock", new Move(target), Move.class);
        return Outcome.goTo(
                Frame.ownPageOrHome(visit.form().text("back")),
                "The clock now reads " + Words.moment(moved.now()) + " UTC.");
    }
}
