package dev.troika.engine.solver.anneal;

import dev.troika.engine.model.run.Budget;
import java.util.Optional;

/** A cooling has good plans only near its end, so a short one comes first, for callers who stream plans or stop early. */
public final class Preview {
    /** Enough to come within about a point of a long cooling. */
    private static final int STEPS_PER_STOP = 400;

    private static final double MOST_SHARE = 0.18;

    /** With fewer, it would hardly improve on the first plan. */
    private static final int LEAST_STEPS_PER_STOP = 10;

    /** A solve of fewer steps, about a second's, is over before anyone stops it. */
    private static final int LEAST_STEPS_OF_SOLVE = 300_000;

    private Preview() {}

    /** The part of a solve's budget for its preview, if one is worth making. */
    public static Optional<Budget> of(int stopCount, Budget budget) {
        double whole = (double) budget.expectedWork();
        double steps = Math.min(MOST_SHARE * whole, (double) STEPS_PER_STOP * stopCount);
        return whole >= LEAST_STEPS_OF_SOLVE && steps >= (double) LEAST_STEPS_PER_STOP * stopCount
                ? Optional.of(budget.share(steps / whole))
                : Optional.empty();
    }
}
