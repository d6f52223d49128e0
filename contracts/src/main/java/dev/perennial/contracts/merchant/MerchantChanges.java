package dev.perennial.contracts.merchant;

import java.time.Instant;
import java.util.List;

/** The merchants changed since some time, and the time to ask from next. */
public record MerchantChanges(List<Merchant> merchants, Instant askFrom) {}
