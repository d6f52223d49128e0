package dev.perennial.subscriptions.order;

import jakarta.inject.Singleton;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;

@Singleton
public class CheckoutLinks {
    private final String prefix;

    CheckoutLinks(@ConfigProperty(name = "perennial.base-url") String baseUrl) {
        prefix = baseUrl.replaceAll("/+$", "") + "/checkout/";
    }

    public String of(UUID token) {
        return prefix + token;
    }
}
