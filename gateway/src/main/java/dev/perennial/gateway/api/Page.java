package dev.perennial.gateway.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page of any of the API's lists. */
public interface Page<T> {
    List<T> rows();

    @Nullable
    String nextPageToken();
}
