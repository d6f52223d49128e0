package dev.perennial.system.structure;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final String ROOT = "dev.perennial.";

    /** The ways into the rules. Whatever they reach in the project is a rule too, as is all of contracts. */
    private static final List<String> ENTRANCES = List.of(
            "plans.plan.PlanRules",
            "plans.plan.FlatRate",
            "plans.merchant.Account",
            "plans.clock.ClockMove",
            "subscriptions.subscription.Life",
            "subscriptions.order.Refundable",
            "subscriptions.report.RecurringFee",
            "subscriptions.webhook.Backoff",
            "cycles.meter.Meter",
            "cycles.meter.UsageWindow",
            "cycles.rating.Rating");

    private static final DescribedPredicate<JavaClass> RULES =
            DescribedPredicate.describe("are rules", rules()::contains);

    private static Set<JavaClass> rules() {
        var waiting = new ArrayDeque<JavaClass>();
        ENTRANCES.forEach(name -> waiting.add(Code.CLASSES.get(ROOT + name)));
        waiting.addAll(Code.CLASSES.getPackage(ROOT + "contracts").getClassesInPackageTree());
        var reached = new HashSet<JavaClass>();
        while (!waiting.isEmpty()) {
            var next = waiting.remove();
            if (next.getName().startsWith(ROOT) && reached.add(next)) {
                next.getDirectDependenciesFromSelf()
                        .forEach(dependency ->
                                waiting.add(dependency.getTargetClass().getBaseComponentType()));
                waiting.addAll(next.getSubclasses());
            }
        }
        return reached;
    }

    @Test
    void rulesArePlainJava() {
        classes()
                .that(RULES)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "java.lang..", "java.util..", "java.math", "java.time..", "org.jspecify..", ROOT + ".", "")
                .andShould()
                .resideOutsideOfPackage(ROOT + "platform..")
                .check(Code.CLASSES);
    }

    @Test
    void rulesReadNoClock() {
        var clockReading = DescribedPredicate.<JavaAccess<?>>describe("a clock is read", access -> {
            var owner = access.getTargetOwner().getName();
            return (owner.startsWith("java.time.") && access.getName().equals("now"))
                    || List.of("java.time.Clock", "java.time.InstantSource", "java.lang.System")
                            .contains(owner);
        });
        noClasses().that(RULES).should().accessTargetWhere(clockReading).check(Code.CLASSES);
    }

    @Test
    void rulesHoldNoFloatingPointNumber() {
        var floating = DescribedPredicate.<JavaClass>describe(
                "floating point", type -> type.getSimpleName().matches("(?i)double|float"));
        noFields()
                .that()
                .areDeclaredInClassesThat(RULES)
                .should()
                .haveRawType(floating)
                .check(Code.CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plans", "subscriptions", "cycles", "gateway"})
    void nothingDependsOnAService(String service) {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + service + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ROOT + service + "..")
                .check(Code.CLASSES);
    }

    /** It reads and writes values such as money and durations, and carries events without looking inside. */
    @Test
    void platformKnowsNothingOfBilling() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + "platform..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        ROOT + "contracts.plan",
                        ROOT + "contracts.cycle",
                        ROOT + "contracts.order",
                        ROOT + "contracts.report")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Subscription|Cycle)Event\\b.*")
                .check(Code.CLASSES);
    }

    @Test
    void theGatewayHasNoDatabaseAndNoKafka() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + "gateway..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ROOT + "platform.data..", "java.sql", "org.apache.kafka..")
                .check(Code.CLASSES);
    }
}
