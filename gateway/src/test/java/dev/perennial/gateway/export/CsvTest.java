package dev.perennial.gateway.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.money.Money;
import java.io.StringWriter;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1+1", "@SUM(A1)", "  =1+1", "\t1", "\r1", "＝1+1", "\"=1+1"})
    void textThatCouldStartAFormulaIsMarkedAsText(String cell) {
        assertThat(Csv.text(cell)).isEqualTo("'" + cell);
    }

    @Test
    void soIsWhatAnotherSeparatorWouldMakeACellOf() {
        assertThat(Csv.text("a;=1+1\n@b")).isEqualTo("a;'=1+1\n'@b");
    }

    @Test
    void everythingElseIsWrittenAsItIs() {
        var out = new StringWriter();
        List<Csv.Column<String>> columns = List.of(
                new Csv.Column<>("name", name -> name),
                new Csv.Column<>("fee", name -> Money.of(1935, Currency.getInstance("KWD"))),
                new Csv.Column<>("state", name -> SubscriptionState.ACTIVE),
                new Csv.Column<>("none", name -> null));
        Csv.write(columns, Stream.of("Café \"A-1\", a@example.com"), out);
        assertThat(out.toString())
                .isEqualTo(
                        "\uFEFF\"name\",\"fee\",\"state\",\"none\"\r\n\"Café \"\"A-1\"\", a@example.com\",\"1.935\",\"active\",\r\n");
    }
}
