package dev.perennial.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.perennial.contracts.event.Topics;
import dev.perennial.launcher.stack.Service;
import dev.perennial.system.story.Json;
import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPeer;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPort;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ManifestsTest {
    private static final Overlay TRIAL = new Overlay("trial");

    @Test
    void aMisspeltFieldIsRefused() {
        var deployment = Json.object("apiVersion", "apps/v1", "kind", "Deployment", "spec", Json.object("replica", 2));
        assertThatThrownBy(() -> Manifests.parse(deployment)).hasMessageContaining("\"replica\"");
    }

    @ParameterizedTest
    @EnumSource
    void thePortsAreThoseThatTheProgramListensOn(Service service) {
        var defaults = Settings.defaults(service);
        int http = Integer.parseInt(defaults.get("PERENNIAL_HTTP_PORT"));
        int management = Integer.parseInt(defaults.get("PERENNIAL_MANAGEMENT_PORT"));

        assertThat(TRIAL.container(service).getPorts())
                .extracting(ContainerPort::getName, ContainerPort::getContainerPort)
                .containsExactly(tuple("http", http), tuple("management", management));
        assertThat(Image.instructions("EXPOSE")).containsExactly(http + " " + management);
        assertThat(Image.environment()).containsEntry("PERENNIAL_HTTP_HOST", "0.0.0.0");
        assertThat(address(service.module()).getPorts()).singleElement().satisfies(port -> {
            assertThat(port.getTargetPort().getStrVal()).isEqualTo("http");
            if (service != Service.GATEWAY) {
                assertThat(Settings.defaults(Service.GATEWAY))
                        .containsValue("http://" + service.module() + ":" + port.getPort());
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void eachProgramHasItsOwnAddressBudgetAndAutoscaler(Service service) {
        var name = service.module();
        var deployment = TRIAL.one(Deployment.class, name).getSpec();
        var own = Map.of("app.kubernetes.io/name", name);

        assertThat(deployment.getTemplate().getMetadata().getLabels()).containsAllEntriesOf(own);
        assertThat(List.of(
                        deployment.getSelector().getMatchLabels(),
                        address(name).getSelector(),
                        TRIAL.one(PodDisruptionBudget.class, name)
                                .getSpec()
                                .getSelector()
                                .getMatchLabels()))
                .containsOnly(own);
        assertThat(TRIAL.one(HorizontalPodAutoscaler.class, name)
                        .getSpec()
                        .getScaleTargetRef()
                        .getName())
                .isEqualTo(name);
        assertThat(deployment.getReplicas()).as("left to the autoscaler").isNull();
        assertThat(TRIAL.container(service).getImage())
                .isEqualTo("perennial/" + name + ":"
                        + Checkout.matches("<version>(.*?)<", Checkout.text("pom.xml"))
                                .get(0));
    }

    @ParameterizedTest
    @EnumSource
    void eachProgramIsHardened(Service service) {
        var pod = TRIAL.pod(service);
        var container = TRIAL.container(service);
        var user = pod.getSecurityContext();

        assertThat(user.getRunAsNonRoot()).isTrue();
        assertThat(Image.instructions("USER")).containsExactly(user.getRunAsUser() + ":" + user.getRunAsGroup());
        assertThat(pod.getAutomountServiceAccountToken()).isFalse();
        assertThat(pod.getEnableServiceLinks()).isFalse();
        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
        assertThat(container.getSecurityContext().getAllowPrivilegeEscalation()).isFalse();
        assertThat(container.getSecurityContext().getCapabilities().getDrop()).containsExactly("ALL");
        assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
        assertThat(container.getResources().getLimits()).containsKey("memory");
    }

    @ParameterizedTest
    @EnumSource
    void eachProgramGetsWhatItNeedsAndNothingThatItIgnores(Service service) {
        for (var overlay : Overlay.both()) {
            var environment = overlay.environment(service, key -> "by reference");

            assertThat(environment.keySet())
                    .as("%s", overlay)
                    .filteredOn(name -> name.startsWith("PERENNIAL_"))
                    .containsAll(Settings.requiredBy(service))
                    .isSubsetOf(Settings.readBy(service));
            assertThat(environment.entrySet())
                    .filteredOn(variable -> variable.getKey().matches(".*_(KEY|PASSWORD)"))
                    .extracting(Map.Entry::getValue)
                    .containsOnly("by reference");
        }
    }

    @Test
    void theIngressLeadsToTheGateway() {
        var backend = TRIAL.one(Ingress.class, "perennial")
                .getSpec()
                .getRules()
                .get(0)
                .getHttp()
                .getPaths()
                .get(0)
                .getBackend()
                .getService();

        assertThat(backend.getName()).isEqualTo("gateway");
        assertThat(backend.getPort().getName())
                .isEqualTo(address("gateway").getPorts().get(0).getName());
    }

    @Test
    void theNetworkIsOpenOnlyWhereTheProgramsTalk() {
        for (var from : Service.values()) {
            for (var to : List.of("plan-service", "subscription-service", "cycle-service")) {
                assertThat(reaches(from.module(), to, 8080))
                        .as("%s to %s", from, to)
                        .isTrue();
                assertThat(reaches(from.module(), to, 9000))
                        .as("%s to the metrics of %s", from, to)
                        .isFalse();
            }
            assertThat(reaches(from.module(), "postgres", 5432))
                    .as("%s to postgres", from)
                    .isEqualTo(from != Service.GATEWAY);
            assertThat(reaches(from.module(), "kafka", 9092))
                    .as("%s to kafka", from)
                    .isEqualTo(from != Service.GATEWAY);
            assertThat(reaches("kafka", from.module(), 8080))
                    .as("kafka to %s", from)
                    .isFalse();
        }
    }

    @Test
    void kedaWatchesTheTopicThatEachServiceConsumes() {
        var watched = Checkout.documents("deploy/components/keda/scalers.yaml").stream()
                .filter(object -> object.text("kind").equals("ScaledObject"))
                .map(object -> tuple(
                        object.text("spec.scaleTargetRef.name"),
                        object.text("spec.triggers.0.metadata.consumerGroup"),
                        object.text("spec.triggers.0.metadata.topic")));

        assertThat(watched)
                .containsExactly(
                        tuple("subscription-service", "subscription-service", Topics.CYCLES),
                        tuple("cycle-service", "cycle-service", Topics.SUBSCRIPTIONS));
    }

    private static io.fabric8.kubernetes.api.model.ServiceSpec address(String name) {
        return TRIAL.one(io.fabric8.kubernetes.api.model.Service.class, name).getSpec();
    }

    /** Both ends must allow a connection, as one policy closes every pod. */
    private static boolean reaches(String from, String to, int port) {
        return policiesOf(from)
                        .flatMap(policy -> policy.getSpec().getEgress().stream())
                        .anyMatch(rule -> allows(rule.getTo(), to, rule.getPorts(), port))
                && policiesOf(to)
                        .flatMap(policy -> policy.getSpec().getIngress().stream())
                        .anyMatch(rule -> allows(rule.getFrom(), from, rule.getPorts(), port));
    }

    private static Stream<NetworkPolicy> policiesOf(String pod) {
        return TRIAL.all(NetworkPolicy.class).stream()
                .filter(policy -> selects(policy.getSpec().getPodSelector(), pod));
    }

    private static boolean allows(List<NetworkPolicyPeer> peers, String pod, List<NetworkPolicyPort> ports, int port) {
        return (peers.isEmpty()
                        || peers.stream()
                                .anyMatch(peer -> peer.getPodSelector() != null && selects(peer.getPodSelector(), pod)))
                && (ports.isEmpty()
                        || ports.stream()
                                .anyMatch(open -> Objects.equals(open.getPort().getIntVal(), port)));
    }

    private static boolean selects(LabelSelector selector, String pod) {
        var labels = template(pod).getMetadata().getLabels();
        return labels.entrySet().containsAll(selector.getMatchLabels().entrySet())
                && selector.getMatchExpressions().stream()
                        .allMatch(in -> in.getValues().contains(labels.get(in.getKey())));
    }

    private static PodTemplateSpec template(String pod) {
        return Set.of("postgres", "kafka").contains(pod)
                ? TRIAL.one(StatefulSet.class, pod).getSpec().getTemplate()
                : TRIAL.one(Deployment.class, pod).getSpec().getTemplate();
    }
}
