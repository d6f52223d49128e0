package dev.perennial.gateway.usage;

import dev.perennial.contracts.Refusal;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.form.Form;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Visit;
import dev.perennial.gateway.text.Words;
import dev.perennial.platform.web.Bodies;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Reply;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.FileUpload;
import jakarta.inject.Singleton;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Importing and exporting usage. The file stays in the browser's form between its preview and its import. */
@Singleton
public class UsagePages implements Pages.OfDashboard {
    private static final String PAGE = "/dashboard/usage";
    private static final String IMPORT = "/api/subscription-usages/import";

    /** A file is in memory while it is passed on, so only one is at a time. */
    private final Semaphore turn = new Semaphore(1, true);

    @CheckedTemplate(basePath = "usage")
    static class Templates {
        static native TemplateInstance page(Frame frame, @Nullable ImportResult result);
    }

    @Override
    public void addTo(Site site) {
        site.get(PAGE, visit -> Outcome.show(Templates.page(visit.frame(), null)));
        site.upload(PAGE, Bodies.limit(IMPORT), this::upload);
    }

    /** The call for the records that the export's filters select. Both days are included. */
    public static Url records(Form query) {
        return Url.of("/api/subscription-usages")
                .with("subscription_id", query.text("subscription_id"))
                .with("from_usage_date", midnight(query, "from", 0))
                .with("to_usage_date", midnight(query, "to", 1));
    }

    private static @Nullable Instant midnight(Form query, String name, int daysLater) {
        try {
            return query.text(name).isEmpty()
                    ? null
                    : LocalDate.parse(query.text(name))
                            .plusDays(daysLater)
                            .atStartOfDay()
                            .toInstant(ZoneOffset.UTC);
        } catch (DateTimeException malformed) {
            throw Refusal.invalid(Words.capitalised(name), "must be a date such as 2027-03-01");
        }
    }

    private Outcome upload(Visit visit) {
        var file = visit.http().fileUploads().stream()
                .filter(upload -> upload.size() > 0)
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("The file", "is missing or empty."));
        boolean preview = !visit.form().text("step").equals("import");
        var reply = send(visit, file, preview);
        if (reply.status() >= 400) {
            return new Outcome.Html(
                    reply.status(), Templates.page(visit.frame(), Json.read(reply.json(), ImportResult.class)));
        }
        var result = Json.read(reply.json(), ImportResult.class);
        return preview
                ? Outcome.show(Templates.page(visit.frame(), result))
                : Outcome.goTo(PAGE, "Imported " + result.fresh() + ". " + result.repeated());
    }

    private Reply send(Visit visit, FileUpload file, boolean preview) {
        turn.acquireUninterruptibly();
        try {
            var content = visit.http().vertx().fileSystem().readFileBlocking(file.uploadedFileName());
            return visit.api().send(HttpMethod.POST, Url.of(IMPORT).with("dry_run", preview ? true : null), content);
        } finally {
            turn.release();
        }
    }
}
