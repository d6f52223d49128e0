package dev.perennial.system.webhook;

import static org.awaitility.Awaitility.await;

import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/** A webhook as its merchant sees it. */
record Hook(Merchant merchant, Json created) {
    String path() {
        return "/api/webhooks/" + created.id();
    }

    String secret() {
        return created.text("signing_secret");
    }

    String rotate(Object... fields) {
        return merchant.post(path() + "/rotate-signing-secret", Json.object(fields))
                .expect(200)
                .text("signing_secret");
    }

    /** Newest first. */
    List<Json> log() {
        return merchant.all(path() + "/deliveries", "deliveries");
    }

    List<Json> awaitLog(Predicate<Json> each) {
        return await().atMost(Duration.ofMinutes(1))
                .pollInSameThread()
                .until(this::log, log -> !log.isEmpty() && log.stream().allMatch(each));
    }

    List<Json> awaitDelivered() {
        return awaitLog(delivery -> delivery.text("state").equals("delivered"));
    }

    Json resend(Json delivery) {
        return merchant.post(path() + "/deliveries/" + delivery.id() + "/resend")
                .expect(200);
    }
}
