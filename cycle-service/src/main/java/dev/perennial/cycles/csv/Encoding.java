package dev.perennial.cycles.csv;

import dev.perennial.contracts.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** How a file's bytes become text: by its byte-order mark or, with none, by what the bytes allow. */
record Encoding(Charset charset, int markLength) {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    static Encoding of(byte[] file) {
        var start = HexFormat.of().formatHex(file, 0, Math.min(4, file.length));
        if (start.equals("504b0304") || start.equals("d0cf11e0")) {
            throw Refusal.invalid("The file", "is a workbook or an archive; save the sheet as CSV and send that");
        }
        for (var name : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")) {
            var mark = "\uFEFF".getBytes(Charset.forName(name));
            if (start.startsWith(HexFormat.of().formatHex(mark))) {
                return new Encoding(Charset.forName(name), mark.length).verified(file);
            }
        }
        // Latin text in UTF-16 has a zero in every other byte.
        if (file.length >= 4 && (file[0] == 0) != (file[1] == 0) && (file[0] == 0) == (file[2] == 0)) {
            return new Encoding(file[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0).verified(file);
        }
        var utf8 = new Encoding(StandardCharsets.UTF_8, 0);
        return utf8.decodes(file) ? utf8 : new Encoding(WINDOWS_1252, 0).verified(file);
    }

    Reader read(byte[] file) {
        return new InputStreamReader(
                new ByteArrayInputStream(file, markLength, file.length - markLength), charset.newDecoder());
    }

    private Encoding verified(byte[] file) {
        if (!decodes(file)) {
            throw Refusal.invalid("The file", "is not valid " + charset.name() + " text; save it as CSV in UTF-8");
        }
        return this;
    }

    private boolean decodes(byte[] file) {
        try (var text = read(file)) {
            text.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException malformed) {
            return false;
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
    }
}
