package dev.perennial.system.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.audit.Audit;
import dev.perennial.launcher.audit.Breach;
import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.system.story.Cards;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What is asked of a stack when its tests are over. */
final class Inspection {
    private static final List<String> CARD_NUMBERS =
            List.of(Cards.VISA, Cards.MASTERCARD, Cards.INSUFFICIENT_FUNDS, Cards.EXPIRED, Cards.DO_NOT_HONOUR);

    /** Merchants' keys, Stripe's keys and signing secrets, by their prefixes. */
    private static final Pattern KEY = Pattern.compile("\\b(sk|rk|wsk|whsec)_\\w{12,}");

    private Inspection() {}

    static void expectACleanAudit(Instance instance) {
        var breaches = new ArrayList<Breach>();
        var result = Audit.of(instance).run(breaches::add);
        assertThat(breaches).isEmpty();
        assertThat(result.usageRecords()).as("%s", result).isPositive();
    }

    static void expectNoSecretInTheLogs(Instance instance, DataFolder folder) throws IOException {
        var secrets = instance.secrets();
        var forbidden = new ArrayList<>(CARD_NUMBERS);
        forbidden.addAll(List.of(
                secrets.adminKey(),
                secrets.serviceKey(),
                secrets.encryptionKey(),
                instance.database().password()));
        for (var member : instance.members()) {
            var lines = Files.readAllLines(folder.log(member.name()), StandardCharsets.ISO_8859_1);
            assertThat(lines.stream()
                            .filter(line -> KEY.matcher(line).find()
                                    || forbidden.stream().anyMatch(line::contains)))
                    .as("secrets in the log of %s", member.name())
                    .isEmpty();
        }
    }
}
