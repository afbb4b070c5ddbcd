package dev.troika.client;

import io.grpc.Status;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every replica stayed full for the time allowed, or the request is above a limit of the engine. */
public final class OverloadedException extends TroikaException {
    private static final long serialVersionUID = 1L;

    private final @Nullable Duration retryDelay;

    OverloadedException(Status status, @Nullable Duration retryDelay) {
        super(status);
        this.retryDelay = retryDelay;
    }

    /** How long to wait before trying again. Empty when the request is too large ever to succeed. */
    public Optional<Duration> retryDelay() {
        return Optional.ofNullable(retryDelay);
    }
}
