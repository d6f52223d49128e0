package dev.perennial.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.launcher.api.Api;
import dev.perennial.launcher.api.MerchantKeys;
import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.stack.DatabaseServer;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.stack.Service;
import dev.perennial.launcher.stack.StackOptions;
import dev.perennial.launcher.support.Json;
import dev.perennial.system.stack.Stacks;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** One life of the command line, from the archive, unpacked to a path with spaces. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LauncherTest {
    private final String port = Integer.toString(Loopback.freePort());
    private final Map<String, String> environment = Map.of(
            "PERENNIAL_JAVA_OPTIONS",
            "-XX:TieredStopAtLevel=1",
            "PERENNIAL_STRIPE_API_BASE",
            Loopback.url(Loopback.freePort()));

    private Path home;
    private DataFolder data;
    private Run launcher;

    @BeforeAll
    void unpackAndRunTheDemo() throws Exception {
        home = Files.createDirectories(Stacks.emptyFolder("unpacked archive"));
        try (var archives = Files.newDirectoryStream(Stacks.HOME.resolve("archive/target"), "*.tar.gz")) {
            String archive = archives.iterator().next().toString();
            succeed("tar", "-xzf", archive, "--strip-components=1", "-C", home.toString());
        }
        data = new DataFolder(home.resolve(".perennial"));
        launcher = perennial("demo", "--port", port);
        launcher.untilItSays("Ctrl-C");
    }

    @AfterAll
    void stop() {
        launcher.process().destroy();
        launcher.process().onExit().join();
        // Ends what a killed launcher left, should a test have failed halfway.
        StackOptions.of(home, data.root()).check();
    }

    @Test
    void theDemoShowsAYearOfPaidOrdersAndACurlLineThatWorks() throws Exception {
        List<String> lines = launcher.output().lines().toList();

        assertThat(lines).filteredOn(line -> line.endsWith("completed")).hasSize(13);
        assertThat(lines)
                .filteredOn(line -> line.matches(".* trial .*GBP 0\\.00 .*"))
                .hasSize(1);
        assertThat(lines)
                .filteredOn(line -> line.matches(".* introductory .*GBP 19\\.00 .*"))
                .hasSize(3);
        assertThat(lines)
                .filteredOn(line -> line.matches(".* regular .*GBP 49\\.00 .*"))
                .hasSize(9);
        String curl = lines.stream()
                .filter(line -> line.startsWith("curl "))
                .findFirst()
                .orElseThrow();
        assertThat(Json.parse(succeed("/bin/sh", "-c", curl + " --silent --noproxy '*'"))
                        .path("state")
                        .asText())
                .isEqualTo("active");
    }

    @Test
    void theDemosMerchantHasEveryStateAndItsKeysArePrivate() throws IOException {
        assertThat(merchant()
                        .rows("/api/subscriptions", "subscriptions")
                        .map(each -> each.path("state").asText()))
                .containsOnly("pending", "active", "overdue", "paused", "cancelled", "finished");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.credentials())))
                .isEqualTo("rw-------");
    }

    @Test
    void postgresSyncsEachCommitAndAsksForItsPassword() throws SQLException {
        Instance instance = Instance.running(data);
        try (var connection = instance.connect(Service.CYCLES);
                var query = connection.prepareStatement("""
                        select concat_ws(' ', current_setting('fsync'), current_setting('synchronous_commit'),
                            current_setting('listen_addresses'))""");
                var settings = query.executeQuery()) {
            assertThat(settings.next()).isTrue();
            assertThat(settings.getString(1)).isEqualTo("on on 127.0.0.1");
        }
        var guess = new DatabaseServer(Loopback.HOST, instance.database().port(), "perennial", "wrong");
        assertThatThrownBy(() -> guess.connect("cycles")).hasMessageContaining("password authentication failed");
    }

    @Test
    void aFolderInUseAndATakenPortGetOneLineEach() {
        assertThat(perennial("up", "--port", "0").endsWith(1)).hasLineCount(1).contains("is in use");
        assertThat(perennial(
                                "up",
                                "--port",
                                port,
                                "--data",
                                home.resolve("other").toString())
                        .endsWith(1))
                .hasLineCount(1)
                .contains("Port " + port);
    }

    @Test
    void eventsShowsWhatHappened() {
        Run events = perennial("events", "--from-start");
        try {
            events.untilItSays("cycle.usage_cutoff_reached").untilItSays("GBP 75.00");
        } finally {
            events.process().destroy();
        }
    }

    @Test
    void theBenchmarkRunsAndEndsWithACleanAudit() {
        assertThat(perennial("bench", "--quick", "--only", "batch,year", "--data", data.toString())
                        .endsWith(0))
                .contains("Baseline A", "Usage, in batches", "A sandbox year");
    }

    @Test
    @Order(Integer.MAX_VALUE - 1)
    void aProcessThatDiesComesBackOnItsPort() {
        JsonNode before = status().get("gateway");

        ProcessHandle.of(before.path("pid").asLong()).orElseThrow().destroyForcibly();

        await().atMost(Run.PATIENCE).pollInterval(Duration.ofSeconds(2)).until(() -> {
            JsonNode now = status().get("gateway");
            return now.path("ready").asBoolean() && !now.path("pid").equals(before.path("pid"));
        });
        assertThat(status().get("gateway").path("port").asText()).isEqualTo(port);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aStartAfterAKilledLauncherKeepsTheDataAndCtrlCLeavesNothing() throws Exception {
        List<JsonNode> orders =
                merchant().rows("/api/orders?limit=500", "orders").toList();
        var everyChild = new ArrayList<>(launcher.process().descendants().toList());

        launcher.process().destroyForcibly().waitFor();
        launcher = perennial("demo", "--port", port);
        launcher.untilItSays("Ctrl-C");

        assertThat(status())
                .containsOnlyKeys(
                        "postgres", "kafka", "plan-service", "subscription-service", "cycle-service", "gateway")
                .allSatisfy((name, process) ->
                        assertThat(process.path("ready").asBoolean()).as(name).isTrue());
        assertThat(merchant().rows("/api/orders?limit=500", "orders")).containsExactlyElementsOf(orders);

        everyChild.addAll(launcher.process().descendants().toList());
        succeed("/bin/sh", "-c", "kill -INT " + launcher.process().pid());

        assertThat(launcher.endsWith(0)).doesNotContain("did not stop");
        assertThat(everyChild)
                .hasSizeGreaterThan(12)
                .allMatch(child -> child.info().commandLine().isEmpty());
        assertThat(perennial("status").endsWith(1)).contains("is not running");
    }

    private Run perennial(String... arguments) {
        return Run.start(home, environment, arguments);
    }

    private Map<String, JsonNode> status() {
        return Json.parse(perennial("status", "--json").endsWith(0))
                .valueStream()
                .collect(Collectors.toMap(process -> process.path("name").asText(), process -> process));
    }

    private Api merchant() {
        JsonNode credentials = Json.read(data.credentials(), JsonNode.class).orElseThrow();
        return Api.of(Instance.running(data), Json.convert(credentials.path("merchant"), MerchantKeys.class));
    }

    private static String succeed(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
