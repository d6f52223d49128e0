package dev.perennial.cycles.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.cycles.usage.Metadata;
import dev.perennial.cycles.usage.UsageReport;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageFileTest {
    private static final UUID MERCHANT = new UUID(0, 1);
    private static final String ID = "0197a3f2-5c1e-7b40-9d2a-3e8f6c1b7a55";
    private static final String HEADER = "subscription_id,subscription_item_code,usage_date,quantity\n";
    private static final String ROW = ID + ",café,2027-03-02T10:00:00Z,1.5\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void everyEncodingGivesTheSameRecords(String charset, boolean marked) {
        var file =
                UsageFile.read(MERCHANT, ((marked ? "\uFEFF" : "") + HEADER + ROW).getBytes(Charset.forName(charset)));

        assertThat(reports(file)).isEqualTo(reports(read(HEADER + ROW)));
        assertThat(reports(file)).extracting(UsageReport::itemCode).containsExactly("café");
        assertThat(file.notes().get(0)).contains(charset);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Usage, March\r\n;;;\r\nSubscription ID;Subscription Item Code;Usage Date;QUANTITY\r\n;;;\r\n%s;café;02.03.2027 10:00;1,5\r\n\r\n",
                "sep=;\n\"quantity\";\"usageDate\";\"subscription-id\";\"subscription item code\";\"note\"\n\"1.50\";\"2027-03-02 10:00\";\"%s\";\"café\";\"a;\nb\"",
                " subscription_id \tsubscription_item_code\tusage_date\tquantity\t\r %s \tcafe\u0301\u00a0\t2027-03-02T11:00+01:00\t1,5\t\r",
                ",subscription_id, subscription_item_code, usage_date, quantity,idempotency_key\n,%s, \"café\", \"Mar 2, 2027 10:00 AM\",\"1,5\""
            })
    void everyLayoutGivesTheSameRecords(String layout) {
        assertThat(reports(read(layout.formatted(ID)))).isEqualTo(reports(read(HEADER + ROW)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1234.5|1234.5", "1.234|1.234", "0,125|0.125", "1234,567|1234.567", "1,234.5|1234.5", "1.234,5|1234.5",
                        "1,234,567|1234567",
                "1.234.567|1234567", "1 234,5|1234.5", "1'234|1234", "1,23,456|123456", ".5|0.5", "1e-05|0.00001",
                        "+7|7",
                "99999999999999999999.00000000000000000001|99999999999999999999.00000000000000000001"
            })
    void numbersAreReadExactly(String cell, String quantity) {
        assertThat(reports(read(HEADER + row("2027-03-02", cell))))
                .extracting(UsageReport::quantity)
                .containsExactly(Quantity.of(quantity));
    }

    @ParameterizedTest
    @CsvSource({
        "2027-03-02 10:00,2027-03-02T10:00:00Z", "2027-03-02,2027-03-02T00:00:00Z",
                "2027/3/2 9:05:07,2027-03-02T09:05:07Z",
        "25/03/2027 10:00,2027-03-25T10:00:00Z", "3/25/2027 12:30 AM,2027-03-25T00:30:00Z",
                "3/3/2027 1:00 pm,2027-03-03T13:00:00Z",
        "2 April 2027,2027-04-02T00:00:00Z", "02-Mar-2027 10:00 UTC,2027-03-02T10:00:00Z",
                "2027-03-02 10:00:00.1234567-05,2027-03-02T15:00:00.123456Z"
    })
    void datesAreReadInUtc(String cell, Instant date) {
        assertThat(reports(read(HEADER + row(cell, "1"))))
                .extracting(UsageReport::usageDate)
                .containsExactly(date);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "03/04/2027|1|usage_date '03/04/2027' is ambiguous", "25/03/27|1|usage_date '25/03/27' is ambiguous",
                "2027-02-30|1|usage_date '2027-02-30' must be a date", "46448.5|1|usage_date '46448.5' must be a date",
                "2027-03-02 10:00 EST|1|usage_date '2027-03-02 10:00 EST' must be a date",
                        "2027-03-02|1,234|quantity '1,234' is ambiguous",
                "2027-03-02|1.23457E+11|quantity '1.23457E+11' may have been rounded",
                        "2027-03-02|1e-9999|quantity must have at most 20 digits",
                "2027-03-02|0|quantity must be greater than 0", "2027-03-02|-1|quantity must be greater than 0",
                "2027-03-02|12 GB|quantity '12 GB' must be a number", "2027-03-02|\"\"|quantity is required"
            })
    void whatIsAmbiguousOrWrongIsRefusedWithItsLine(String date, String quantity, String cause) {
        assertThat(read("Title\n\n" + HEADER + ROW + row(date, quantity)).badRows())
                .singleElement()
                .satisfies(bad -> {
                    assertThat(bad.line()).isEqualTo(5);
                    assertThat(bad.message()).startsWith(cause);
                });
    }

    @Test
    void aPointBeforeThreeDigitsIsAmbiguousWhereDecimalsFollowAComma() {
        var semicolons = HEADER.replace(',', ';') + ID + ";calls;2027-03-02;1.234\n";

        assertThat(read(semicolons).badRows()).extracting(BadRow::line).containsExactly(2L);
        assertThat(read(HEADER + row("2027-03-02", "1.234") + row("2027-03-02", "2,5"))
                        .badRows())
                .extracting(BadRow::line)
                .containsExactly(2L);
        assertThat(read(semicolons + ID + ";calls;2027-03-02;2.5").badRows()).isEmpty();
    }

    @Test
    void anUnquotedCommaNeverCutsAQuantityShort() {
        assertThat(read(HEADER + ID + ",calls,2027-03-02,1,234").badRows())
                .singleElement()
                .satisfies(bad -> assertThat(bad.message()).contains("more cells"));
    }

    @Test
    void aQuoteLeftOpenIsReported() {
        assertThat(read(HEADER + ROW + ID + ",\"calls,2027-03-02,1\n" + ROW).badRows())
                .extracting(BadRow::line)
                .containsExactly(3L);
    }

    @Test
    void identicalRowsHaveIdsOfTheirOwnThatSurviveRowsBeingAdded() {
        var twice = reports(read(HEADER + ROW + ROW));

        assertThat(twice).extracting(UsageReport::id).hasSize(2).doesNotHaveDuplicates();
        assertThat(reports(read(HEADER + row("2027-03-01", "9") + ROW + ROW)))
                .hasSize(3)
                .containsAll(twice);
    }

    @Test
    void keysAndMetadataAreThoseOfTheApi() {
        var file = read(HEADER.strip() + ",idempotency_key,metadata\n" + ROW.strip()
                + ",k1,\"{\"\"b\"\": 1.50, \"\"a\"\": true}\"");

        assertThat(reports(file).get(0).id()).isEqualTo(UsageReport.idFor(MERCHANT, "k1"));
        assertThat(reports(file).get(0).metadata()).isEqualTo(new Metadata("{\"a\":true,\"b\":1.5}"));
    }

    @Test
    void theNotesSayWhatWasAssumed() {
        assertThat(read(HEADER + row("2027-03-02 10:00", "1")).notes())
                .contains("Times with no offset were read as UTC.");
        assertThat(read(HEADER + ROW).notes()).noneMatch(note -> note.contains("UTC"));
    }

    @Test
    void aFileThatCannotBeReadIsRefusedWithTheCause() {
        assertThatThrownBy(() -> read("")).hasMessageContaining("must have a header row");
        assertThatThrownBy(() -> read("subscription_id,usage_date,amount\n"))
                .hasMessageEndingWith("must also name subscription_item_code, quantity");
        assertThatThrownBy(() -> read(HEADER.strip() + ",Quantity\n"))
                .hasMessageEndingWith("must name quantity only once");
        assertThatThrownBy(() -> read("PK\3\4")).hasMessageContaining("workbook");
        assertThatThrownBy(() -> read(HEADER + ROW.repeat(RowReader.MOST_ROWS + 1)))
                .hasMessageContaining("at most 100000 rows");
    }

    private static String row(String date, String quantity) {
        return ID + ",calls,\"" + date + "\",\"" + quantity + "\"\n";
    }

    private static UsageFile read(String text) {
        return UsageFile.read(MERCHANT, text.getBytes(StandardCharsets.UTF_8));
    }

    private static List<UsageReport> reports(UsageFile file) {
        assertThat(file.badRows()).isEmpty();
        return file.rows().stream().map(UsageFile.Row::report).toList();
    }
}
