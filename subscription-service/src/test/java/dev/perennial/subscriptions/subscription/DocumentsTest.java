package dev.perennial.subscriptions.subscription;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.platform.web.Json;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** A stored document must open, whole, in every later release. Add a sample when a field is added; never edit one. */
class DocumentsTest {
    @Test
    void aDocumentWithEveryFieldLosesNone() throws IOException {
        try (var sample = getClass().getResourceAsStream("/subscription-document.json")) {
            var stored = new String(sample.readAllBytes(), UTF_8);

            assertThat(Json.MAPPER.readTree(Documents.write(Documents.read(stored))))
                    .isEqualTo(Json.MAPPER.readTree(stored));
        }
    }
}
