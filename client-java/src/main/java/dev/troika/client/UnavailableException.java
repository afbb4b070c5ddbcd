package dev.troika.client;

import io.grpc.Status;

/** No engine could be reached, or the connection was lost and no replica took over. */
public final class UnavailableException extends TroikaException {
    private static final long serialVersionUID = 1L;

    UnavailableException(Status status) {
        super(status);
    }
}
