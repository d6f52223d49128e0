package dev.perennial.system.story;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The system's Chromium, started once for all tests: {@code @RegisterExtension final Chromium chromium = new Chromium()}.
 * Without one on the PATH a test is skipped, unless -Dperennial.browser=required.
 */
public final class Chromium implements BeforeEachCallback, AfterEachCallback {
    private static final List<String> NAMES = List.of("chromium", "chromium-browser", "google-chrome");
    private static final String ABSENT = "Browser tests need one of " + NAMES + " on the PATH";
    private static final int PATIENCE_MILLIS = 60_000;
    private static final List<String> FLAGS = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            // No page can reach beyond this machine.
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");

    private final List<BrowserContext> opened = new ArrayList<>();
    private Browser browser;

    private record Running(Playwright playwright, Browser browser) implements AutoCloseable {
        static Running start(Path executable) {
            var playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            var options = new BrowserType.LaunchOptions()
                    .setExecutablePath(executable)
                    .setArgs(FLAGS);
            return new Running(playwright, playwright.chromium().launch(options));
        }

        @Override
        public void close() {
            playwright.close();
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        var executable = executable();
        if (executable.isEmpty()) {
            assertThat(System.getProperty("perennial.browser"))
                    .withFailMessage(ABSENT)
                    .isNotEqualTo("required");
            System.err.println("Skipped " + context.getDisplayName() + ". " + ABSENT);
            Assumptions.abort(ABSENT);
        }
        browser = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Running.class, type -> Running.start(executable.orElseThrow()), Running.class)
                .browser();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        opened.forEach(BrowserContext::close);
        opened.clear();
    }

    /** A page with cookies of its own, closed after the test. */
    public Page desktop() {
        return page(new Browser.NewContextOptions().setViewportSize(1280, 800));
    }

    public Page phone() {
        return page(new Browser.NewContextOptions()
                .setViewportSize(375, 740)
                .setIsMobile(true)
                .setHasTouch(true));
    }

    public Page page(Browser.NewContextOptions options) {
        var context = browser.newContext(options);
        context.setDefaultTimeout(PATIENCE_MILLIS);
        opened.add(context);
        return context.newPage();
    }

    private static Optional<Path> executable() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
