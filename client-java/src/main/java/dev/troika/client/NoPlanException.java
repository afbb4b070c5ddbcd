package dev.troika.client;

import dev.troika.v1.Result;
import io.grpc.Status;

/** A solve ended without a plan. Its {@link #code()} is {@code OK}, since the call itself succeeded. */
public final class NoPlanException extends TroikaException {
    private static final long serialVersionUID = 1L;

    private final Result result;

    NoPlanException(Result result) {
        super(Status.OK.withDescription(result.getExplanation()));
        this.result = result;
    }

    /** Its status tells "proved infeasible" from "none found", and its unserved stops are those at fault. */
    public Result result() {
        return result;
    }
}
