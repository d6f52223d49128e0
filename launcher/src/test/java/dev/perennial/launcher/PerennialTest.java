package dev.perennial.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerennialTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            launch                | 2 | Unknown command: 'launch'
            up now                | 2 | Unexpected argument: 'now'
            up --prot 1           | 2 | --prot
            up --port             | 2 | --port
            up --port http        | 2 | 'http' is not a number from 0 to 65535
            demo --port 65536     | 2 | '65536' is not a number from 0 to 65535
            bench --scale 0       | 2 | --scale must be from 1 to 50
            bench --only fast     | 2 | renewals
            status --data nowhere | 1 | is not running
            events --data nowhere | 1 | is not running
            up --data pom.xml     | 1 | pom.xml is a file
            up --data=            | 1 | --data is empty
            """)
    void aMistakeGetsOneLineThatNamesIt(String arguments, int status, String cause) {
        var errors = new StringWriter();

        int exit = Perennial.commandLine().setErr(new PrintWriter(errors)).execute(arguments.split(" "));

        assertThat(exit).isEqualTo(status);
        assertThat(errors.toString()).hasLineCount(1).contains(cause);
    }
}
