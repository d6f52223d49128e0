package dev.perennial.system.structure;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import dev.perennial.system.story.Caller;
import dev.perennial.system.story.Chromium;
import dev.perennial.system.story.OpenApi;
import dev.perennial.system.story.Perennial;
import java.util.ArrayList;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ApiDocsTest {
    private final Caller visitor = Perennial.shared().anonymous();

    @Test
    void theWholeDocumentIsServedWithoutAKey() {
        assertThat(visitor.get("/openapi.json").ok().node()).isEqualTo(OpenApi.document());
    }

    @Test
    void theViewersSamplePageIsNotServed() {
        visitor.get("/webjars/swagger-ui/5.35.1/index.html").expect(404);
    }

    @Nested
    class InABrowser {
        @RegisterExtension
        final Chromium chromium = new Chromium();

        @Test
        void itShowsEveryOperationAndLoadsNothingFromElsewhere() {
            var page = chromium.desktop();
            var requested = new ArrayList<String>();
            var errors = new ArrayList<String>();
            page.onRequest(request -> requested.add(request.url()));
            page.onConsoleMessage(message -> {
                if (message.type().equals("error")) {
                    errors.add(message.text());
                }
            });

            page.navigate(visitor.baseUrl() + "/docs");
            page.getByText("Create a subscription", new Page.GetByTextOptions().setExact(true))
                    .click();
            page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Try it out"))
                    .waitFor();

            assertThat(page.locator(".opblock").count())
                    .isGreaterThanOrEqualTo(OpenApi.operations().size());
            assertThat(requested).allMatch(url -> url.startsWith(visitor.baseUrl()) || url.startsWith("data:"));
            assertThat(errors).isEmpty();
        }
    }
}
