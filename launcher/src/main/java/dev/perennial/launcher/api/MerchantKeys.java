package dev.perennial.launcher.api;

import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.support.Json;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** A merchant as the admin API answers its creation, which is the only time its secret is shown. */
public record MerchantKeys(String id, String name, String mode, String keyId, String secretKey) {

    /** The merchant in the file, or a new one if there is none or its key has been revoked. */
    public static MerchantKeys kept(Path file, Instance instance, Supplier<MerchantKeys> create) {
        return working(file, instance).orElseGet(() -> {
            MerchantKeys merchant = create.get();
            Json.writePrivately(file, merchant);
            return merchant;
        });
    }

    public static Optional<MerchantKeys> working(Path file, Instance instance) {
        return Json.read(file, MerchantKeys.class)
                .filter(merchant -> Api.of(instance, merchant).keyWorks());
    }
}
