package dev.perennial.gateway.page;

import io.quarkus.qute.TemplateInstance;
import java.io.Writer;
import java.util.function.Consumer;

/** How a request for a page ends. */
public sealed interface Outcome {
    record Html(int status, TemplateInstance page) implements Outcome {}

    /**
     * Another page.
     *
     * @param notice shown once on the page that follows
     */
    record Redirect(String location, String notice) implements Outcome {}

    /**
     * A file, sent as it is written.
     *
     * @param content called once the headers are set
     */
    record Download(String filename, Consumer<Writer> content) implements Outcome {}

    static Outcome show(TemplateInstance page) {
        return new Html(200, page);
    }

    static Outcome goTo(String location, String notice) {
        return new Redirect(location, notice);
    }
}
