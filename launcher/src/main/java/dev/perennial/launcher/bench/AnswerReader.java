package dev.perennial.launcher.bench;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;

/** Finds the end of an HTTP/1.1 response in bytes that arrive in pieces. */
final class AnswerReader {
    private static final String LINE_END = "\r\n";
    private static final String LENGTH = "\r\ncontent-length:";
    private static final String LAST_CHUNK = "0\r\n\r\n";

    record Answer(int status, String body) {}

    private final StringBuilder text = new StringBuilder();

    /** The answer, once these bytes complete it. Bodies are ASCII but for text that the benchmark does not read. */
    Optional<Answer> add(byte[] bytes, int count) {
        text.append(new String(bytes, 0, count, StandardCharsets.ISO_8859_1));
        int headEnd = text.indexOf(LINE_END + LINE_END);
        if (headEnd < 0) {
            return Optional.empty();
        }
        String head = text.substring(0, headEnd + 2).toLowerCase(Locale.ROOT);
        int bodyStart = headEnd + 4;
        Optional<String> body =
                head.contains("transfer-encoding: chunked") ? chunked(bodyStart) : sized(head, bodyStart);
        body.ifPresent(whole -> text.setLength(0));
        return body.map(whole -> new Answer(Integer.parseInt(head.substring(9, 12)), whole));
    }

    private Optional<String> sized(String head, int bodyStart) {
        int at = head.indexOf(LENGTH);
        int length = at < 0
                ? 0
                : Integer.parseInt(head.substring(at + LENGTH.length(), head.indexOf(LINE_END, at + 1))
                        .strip());
        return text.length() < bodyStart + length ? Optional.empty() : Optional.of(text.substring(bodyStart));
    }

    private Optional<String> chunked(int bodyStart) {
        if (text.indexOf(LAST_CHUNK, text.length() - LAST_CHUNK.length()) < 0) {
            return Optional.empty();
        }
        var body = new StringBuilder();
        int at = bodyStart;
        while (true) {
            int sizeEnd = text.indexOf(LINE_END, at);
            if (sizeEnd < 0) {
                return Optional.empty();
            }
            int size = Integer.parseInt(text.substring(at, sizeEnd), 16);
            at = sizeEnd + size + 4;
            if (at > text.length()) {
                return Optional.empty();
            }
            if (size == 0) {
                return Optional.of(body.toString());
            }
            body.append(text.substring(sizeEnd + 2, at - 2));
        }
    }
}
