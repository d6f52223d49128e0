package dev.perennial.system.story;

import dev.perennial.system.stack.SharedStack;
import java.util.Map;

/** A running instance, seen from outside. */
public record Perennial(String baseUrl, String adminKey) {
    /** The instance that the system tests share. */
    public static Perennial shared() {
        var stack = SharedStack.get();
        return new Perennial(stack.baseUrl(), stack.adminKey());
    }

    public Caller anonymous() {
        return new Caller(baseUrl, Map.of());
    }

    public Caller admin() {
        return anonymous().bearing(adminKey);
    }

    /** A new sandbox merchant whose clock stands still at {@code time}, as {@link Times#time} reads it. */
    public Merchant merchantAt(String time) {
        return merchant(Json.object("mode", "sandbox", "clock", Times.time(time)));
    }

    /** A new sandbox merchant whose clock runs. */
    public Merchant runningMerchant() {
        return merchant(Json.object("mode", "sandbox"));
    }

    public Merchant liveMerchant() {
        return merchant(Json.object("mode", "live"));
    }

    public Merchant merchant(Json fields) {
        var body = fields.has("name") ? fields : fields.with("name", "Sample Ltd");
        return new Merchant(this, admin().post("/admin/merchants", body).expect(201));
    }
}
