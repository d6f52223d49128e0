package dev.perennial.launcher.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerReaderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "HTTP/1.1 201 Created\r\nContent-Length: 8\r\n\r\nab0\r\n\r\nc",
                "HTTP/1.1 201 Created\r\ntransfer-encoding: chunked\r\n\r\n7\r\nab0\r\n\r\n\r\n1\r\nc\r\n0\r\n\r\n"
            })
    void anAnswerIsWholeAtItsLastByteAndNoSooner(String response) {
        var reader = new AnswerReader();
        byte[] bytes = response.getBytes(StandardCharsets.US_ASCII);

        for (int answer = 0; answer < 2; answer++) {
            for (int at = 0; at < bytes.length - 1; at++) {
                assertThat(reader.add(new byte[] {bytes[at]}, 1)).isEmpty();
            }
            assertThat(reader.add(new byte[] {bytes[bytes.length - 1]}, 1))
                    .contains(new AnswerReader.Answer(201, "ab0\r\n\r\nc"));
        }
    }
}
