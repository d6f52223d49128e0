package dev.perennial.subscriptions.customer;

import dev.perennial.platform.web.Field;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and checks the details in a request. */
final class DetailsRequest {
    private static final int LONGEST = 255;
    private static final Pattern EMAIL =
            Pattern.compile("(?U)[^@\\s\\p{Cc}<>(),;:\\\\\"]+@[\\p{Alnum}-]+(\\.[\\p{Alnum}-]+)+");
    private static final Pattern PHONE = Pattern.compile("\\+[1-9]\\d{1,14}");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private DetailsRequest() {}

    static Details create(Field body) {
        return update(body, new Details(email(body.get("email")), null, null, null));
    }

    /** A field left out stays as it is, and null removes it. The email cannot be removed. */
    static Details update(Field body, Details old) {
        return new Details(
                body.get("email").optional(DetailsRequest::email).orElse(old.email()),
                changed(body.get("full_name"), name -> name.anyText(LONGEST), old.fullName()),
                changed(body.get("phone"), DetailsRequest::phone, old.phone()),
                changed(body.get("date_of_birth"), DetailsRequest::date, old.dateOfBirth()));
    }

    private static <T> @Nullable T changed(Field field, Function<Field, T> reader, @Nullable T old) {
        return field.node().isMissingNode() ? old : field.orNull(reader);
    }

    private static String email(Field field) {
        return matching(field, EMAIL, "must be an email address, such as billing@example.com");
    }

    private static String phone(Field field) {
        return matching(field, PHONE, "must be in E.164 format: a + and up to 15 digits, such as +447700900123");
    }

    private static LocalDate date(Field field) {
        var problem = "must be a date from 1900 on, such as 1990-01-31";
        try {
            var date = LocalDate.parse(matching(field, DATE, problem));
            if (date.getYear() >= 1900) {
                return date;
            }
        } catch (DateTimeException noSuchDay) {
            // Refused below.
        }
        throw field.invalid(problem);
    }

    private static String matching(Field field, Pattern pattern, String problem) {
        var text = field.text(LONGEST);
        if (!pattern.matcher(text).matches()) {
            throw field.invalid(problem);
        }
        return text;
    }
}
