package dev.perennial.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.story.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ComposeTest {
    private static final Json SERVICES = Checkout.yaml("docker-compose.yml").at("services");

    /** {@link ProductionTest} runs the trial overlay's variables, and so runs these. */
    @ParameterizedTest
    @EnumSource
    void aProgramIsSetUpAsInTheTrialOverlay(Service service) {
        var program = SERVICES.at(service.module());
        var composed = new TreeMap<>(Settings.defaults(service));
        program.at("environment")
                .node()
                .forEachEntry((name, value) -> composed.put(
                        name,
                        value.asText()
                                .replaceAll("\\$\\{\\w+:-(.*)}", "$1")
                                .replaceAll("\\$\\{(\\w+):\\?.*}", "secret $1")));
        var trial = new TreeMap<>(Settings.defaults(service));
        trial.putAll(new Overlay("trial").environment(service, key -> "secret " + key));

        assertThat(composed).isEqualTo(trial);
        assertThat(program.text("build.args.SERVICE"))
                .isEqualTo(service.module())
                .isIn(Image.modulesBuilt());
        assertThat(program.texts("healthcheck.test"))
                .endsWith(Image.instructions("WORKDIR").get(0) + "/healthcheck");
    }

    @Test
    void onlyTheGatewayIsPublished() {
        assertThat(SERVICES.node().properties())
                .filteredOn(service -> service.getValue().has("ports"))
                .extracting(Map.Entry::getKey)
                .containsExactly("gateway");
        assertThat(SERVICES.texts("gateway.ports"))
                .singleElement()
                .asString()
                .endsWith(":" + Settings.defaults(Service.GATEWAY).get("PERENNIAL_HTTP_PORT"));
    }

    @Test
    void everySecretMustBeGivenAndTheScriptMakesThemAll() throws IOException {
        var text = Checkout.text("docker-compose.yml");

        assertThat(Checkout.matches("_(?:KEY|PASSWORD): (.*)", text))
                .allMatch(value -> value.matches("\\$\\{\\w+:\\?.*}"));
        assertThat(Cluster.newSecrets().keySet()).hasSameElementsAs(Checkout.matches("\\$\\{(\\w+):\\?", text));
    }

    @Test
    void storageIsCheckedAndKeptInVolumes() {
        for (var name : List.of("postgres", "kafka")) {
            assertThat(SERVICES.has(name + ".healthcheck.test")).isTrue();
            assertThat(SERVICES.text(name + ".volumes.0")).startsWith(name + ":/");
        }
        assertThat(Checkout.matches("(deploy/[\\w/.-]+)", Checkout.text("docker-compose.yml")))
                .allSatisfy(file -> assertThat(Checkout.path(file)).isRegularFile());
    }
}
