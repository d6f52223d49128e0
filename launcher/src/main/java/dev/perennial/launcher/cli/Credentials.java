package dev.perennial.launcher.cli;

import dev.perennial.launcher.api.MerchantKeys;

/** The contents of credentials.json. */
public record Credentials(String baseUrl, String adminKey, MerchantKeys merchant) {}
