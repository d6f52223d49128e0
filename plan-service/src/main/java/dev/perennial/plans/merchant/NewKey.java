package dev.perennial.plans.merchant;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.web.Hashes;
import dev.perennial.platform.web.Ids;

/** A key at the one moment when its secret is known. */
record NewKey(String keyId, String secretKey) {
    static NewKey random() {
        return new NewKey("key_" + Ids.secret(14), "sk_" + Ids.secret(48));
    }

    /** A plain hash is enough: the secret is random, so there is no dictionary to try. */
    Merchant.Key hashed() {
        return new Merchant.Key(keyId, Hashes.sha256(secretKey));
    }

    @Override
    public String toString() {
        return keyId;
    }
}
