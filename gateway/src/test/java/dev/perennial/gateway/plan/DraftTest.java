package dev.perennial.gateway.plan;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.perennial.gateway.form.Form;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DraftTest {
    private static final String METERED = """
            name=Metered trial=14 0.currency=gbp
            0.0.fee=9 0.0.every=1 0.0.period=M 0.0.count=3
            0.1.fee=29.00 0.1.every=2 0.1.period=W
            0.1.0.type=usage 0.1.0.name=Calls 0.1.0.unit=call 0.1.0.code=calls 0.1.0.sample=12000
            0.1.0.0.threshold=1000 0.1.0.0.price=0 0.1.0.1.threshold=10000 0.1.0.1.price=0.10 0.1.0.2.price=0,05""";

    private static Draft typed(String fields) {
        return Draft.from(Form.of(Stream.of(fields.split("\\s+", -1))
                .map(field -> field.split("=", -1))
                .map(pair -> Map.entry(pair[0], pair[1]))
                .toList()));
    }

    @Test
    void thePreviewShowsTheScheduleAndPricesTheSample() {
        var preview = new DraftReader(typed(METERED))
                .previews(Instant.parse("2027-01-17T10:00:00Z"))
                .get(0);
        assertThat(preview.schedule().steps())
                .extracting(ScheduleView.Step::date)
                .containsExactly("17 Jan 2027", "31 Jan 2027", "30 Apr 2027");
        assertThat(preview.schedule().steps())
                .extracting(ScheduleView.Step::when, ScheduleView.Step::what)
                .containsExactly(
                        tuple("Cycle 1", "Free trial for 14 days"),
                        tuple("Cycles 2 to 4", "£9.00 every month"),
                        tuple("From cycle 5, until cancelled", "£29.00 plus usage every 2 weeks"));
        // 9,000 calls at 10p and 2,000 at 5p, on top of the fee.
        assertThat(preview.bills()).extracting(bill -> bill.total().display()).containsExactly("£9.00", "£1,029.00");
    }

    @Test
    void everyFieldThatCannotBeReadIsFoundAtOnce() {
        var draft = typed(METERED.replace("fee=9", "fee=1,250")
                .replace(" 0.0.count=3", "")
                .replace("=10000", "=1000")
                .replace("name=Metered", "name="));
        assertThat(new DraftReader(draft).problems())
                .extracting(problem -> problem.part().path() + problem.key())
                .containsExactly("name", "0.0.count", "0.0.fee", "0.1.0.1.threshold");
    }

    @Test
    void removingAPartKeepsWhatWasTypedInTheOthers() {
        var draft = typed(METERED);
        draft.edit("remove 0.0.");
        draft.edit("remove 0.0.0.0.");
        var item = new DraftReader(draft)
                .plan()
                .variations()
                .get(0)
                .phases()
                .get(0)
                .items()
                .get(0);
        assertThat(item.prices()).containsExactly("Up to 10,000 at £0.10 per call", "The rest at £0.05 per call");
    }

    @Test
    void partsKeepTheirOrderBeyondTheTenth() {
        var phases =
                IntStream.range(0, 12).mapToObj(i -> "0." + i + ".fee=" + i).collect(joining(" "));
        assertThat(typed("0.currency=GBP " + phases).parts().get(0).parts())
                .extracting(phase -> Integer.parseInt(phase.value("fee")))
                .hasSize(12)
                .isSorted();
    }

    @Test
    void aMangledFormIsStillAForm() {
        var draft = typed("7.3.fee=1 0.0.0.0.0.0.price=1 x.y=z");
        List.of("remove ", "remove 0.", "add 9.9.", "nonsense").forEach(draft::edit);
        assertThat(new DraftReader(draft).problemsWithPrices()).containsExactly("The fee of phase 1 is required");
    }
}
