package dev.troika.engine.solver;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How to solve. Time and work limits are in the budget.
 *
 * @param scheme present to run the approximation scheme by itself
 */
public record Settings(
        long seed,
        int threads,
        OptionalDouble epsilon,
        Optional<Duration> stallLimit,
        Optional<SchemeSettings> scheme,
        boolean includeHierarchy) {

    /** The default mode. */
    public static Settings of(long seed, int threads) {
        return new Settings(seed, threads, OptionalDouble.empty(), Optional.empty(), Optional.empty(), false);
    }
}
