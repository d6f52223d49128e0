package dev.perennial.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.story.Json;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** An overlay on its base, with as much of Kustomize as these use: resources, generated ConfigMaps and added variables. */
final class Overlay {
    private final String name;
    private final List<HasMetadata> objects = new ArrayList<>();
    private final Map<String, Map<String, String>> configMaps = new HashMap<>();
    private final Map<String, Deployment> patchesByLabel = new HashMap<>();

    Overlay(String name) {
        this.name = name;
        add("deploy/overlays/" + name + "/");
    }

    static List<Overlay> both() {
        return List.of(new Overlay("trial"), new Overlay("managed"));
    }

    private void add(String folder) {
        var kustomization = Checkout.yaml(folder + "kustomization.yaml");
        for (var resource : kustomization.texts("resources")) {
            if (resource.endsWith(".yaml")) {
                objects.addAll(Manifests.in(folder + resource));
            } else {
                add(folder + resource + "/");
            }
        }
        kustomization.list("configMapGenerator").forEach(this::generate);
        for (var patch : kustomization.has("patches") ? kustomization.list("patches") : List.<Json>of()) {
            if (patch.has("path")) {
                patchesByLabel.put(patch.text("target.labelSelector"), (Deployment)
                        Manifests.in(folder + patch.text("path")).get(0));
            }
        }
    }

    private void generate(Json generator) {
        var map = generator.text("name");
        assertThat(generator.has("behavior"))
                .as("%s merges if, and only if, it exists", map)
                .isEqualTo(configMaps.containsKey(map));
        configMaps
                .computeIfAbsent(map, key -> new HashMap<>())
                .putAll(Checkout.assignments(generator.has("literals") ? generator.texts("literals") : List.of()));
    }

    <T extends HasMetadata> List<T> all(Class<T> kind) {
        return objects.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <T extends HasMetadata> T one(Class<T> kind, String objectName) {
        var found = all(kind).stream()
                .filter(object -> object.getMetadata().getName().equals(objectName))
                .toList();
        assertThat(found)
                .as("%s %s in %s", kind.getSimpleName(), objectName, name)
                .hasSize(1);
        return found.get(0);
    }

    PodSpec pod(Service service) {
        return one(Deployment.class, service.module()).getSpec().getTemplate().getSpec();
    }

    Container container(Service service) {
        return pod(service).getContainers().get(0);
    }

    /** What the container is given, with each secret looked up by its key. */
    Map<String, String> environment(Service service, UnaryOperator<String> secrets) {
        var environment = new TreeMap<String, String>();
        var container = container(service);
        container
                .getEnvFrom()
                .forEach(source -> environment.putAll(
                        configMaps.get(source.getConfigMapRef().getName())));
        var variables = new ArrayList<>(container.getEnv());
        one(Deployment.class, service.module()).getMetadata().getLabels().forEach((label, value) -> {
            var patch = patchesByLabel.get(label + "=" + value);
            if (patch != null) {
                var patched =
                        patch.getSpec().getTemplate().getSpec().getContainers().get(0);
                assertThat(patched.getName()).isEqualTo(container.getName());
                variables.addAll(patched.getEnv());
            }
        });
        for (var variable : variables) {
            var source = variable.getValueFrom();
            environment.put(
                    variable.getName(),
                    source == null
                            ? variable.getValue()
                            : secrets.apply(source.getSecretKeyRef().getKey()));
        }
        return environment;
    }

    @Override
    public String toString() {
        return name;
    }
}
