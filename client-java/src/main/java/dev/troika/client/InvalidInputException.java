package dev.troika.client;

import com.google.rpc.BadRequest.FieldViolation;
import io.grpc.Status;
import java.util.List;

/** The problem or the parameters are at fault, and a retry would fail in the same way. */
public final class InvalidInputException extends TroikaException {
    private static final long serialVersionUID = 1L;

    private final List<FieldViolation> violations;

    InvalidInputException(Status status, List<FieldViolation> violations) {
        super(status);
        this.violations = List.copyOf(violations);
    }

    static InvalidInputException at(String field, String description) {
        return new InvalidInputException(
                Status.INVALID_ARGUMENT.withDescription(field + ": " + description),
                List.of(FieldViolation.newBuilder()
                        .setField(field)
                        .setDescription(description)
                        .build()));
    }

    /** Each fault, with its place, such as {@code instance.stops.demands[7]}. */
    public List<FieldViolation> violations() {
        return violations;
    }
}
