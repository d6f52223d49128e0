package dev.perennial.platform.data.requests;

import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/**
 * Answers a busy POST under {@code /api} with no key lookup and no JAX-RS. Its merchant may be a second out of date, so
 * it answers only after a statement that found that merchant's version unchanged.
 */
public interface Shortcut {
    String path();

    /** No answer, or a failure, sends the request the ordinary way, which must be safe after whatever this has done. */
    Uni<Optional<Reply>> attempt(Call call);
}
