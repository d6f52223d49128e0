package dev.perennial.subscriptions.customer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.JsonInput;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetailsRequestTest {
    private static final Details OLD =
            new Details("old@example.com", "Sample Ltd", "+447700900123", LocalDate.of(1990, 1, 31));

    private static Details updated(String json) {
        return DetailsRequest.update(JsonInput.parse(json.getBytes(UTF_8)), OLD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a@example.com", "o'sample+tag@mail.example.com", "büro@bücher.example", "A.B@Example.COM"})
    void takesAnEmailAsItIsWritten(String email) {
        assertThat(updated(Json.write(Map.of("email", email))).email()).isEqualTo(email);
    }

    @ParameterizedTest
    @CsvSource({
        "email,example.com",
        "email,a@",
        "email,a b@example.com",
        "email,a@@example.com",
        "email,a@example..com",
        "phone,07700900123",
        "phone,+0123",
        "phone,+1234567890123456",
        "date_of_birth,2023-02-29",
        "date_of_birth,31/01/1990",
        "date_of_birth,0001-01-01"
    })
    void refusesByNamingTheField(String field, String value) {
        assertThatThrownBy(() -> updated(Json.write(Map.of(field, value)))).hasMessageStartingWith(field + " must be");
    }

    @Test
    void absentKeepsAndNullRemoves() {
        assertThat(updated("{}")).isEqualTo(OLD);
        assertThat(updated("{\"phone\": null, \"email\": null}"))
                .isEqualTo(new Details(OLD.email(), OLD.fullName(), null, OLD.dateOfBirth()));
    }
}
