package dev.troika.engine.solver.anneal;

import dev.troika.engine.model.run.Budget;
import java.util.function.Consumer;

/**
 * Short passes that compete for the layout of long routes, since a coarse rung cannot tell which will be cheapest in
 * the end. The first also serves as the {@link Preview}.
 */
final class Drafts {
    private static final double SHARE = 0.33;

    /** A lone draft has less, so that a caller who stops at a quarter gets its plan. */
    private static final double SHARE_OF_ONE = 0.23;

    // As the budget grows there are more drafts, up to the usual number, then longer ones, and then more again.
    private static final int USUAL_STEPS_PER_STOP = 120;
    private static final int USUAL_COUNT = 8;
    private static final int MOST_STEPS_PER_STOP = 400;
    private static final int MOST_COUNT = 32;

    private Drafts() {}

    /** Calls {@code draft} with each one's part of a solve's budget. */
    static void run(int stopCount, Budget budget, Consumer<Budget> draft) {
        double stepsPerStop = Math.max(1, (double) budget.expectedWork() / stopCount);
        int count = count(SHARE * stepsPerStop);
        double share = count == 1 ? SHARE_OF_ONE : SHARE;
        Budget own = budget.share(Math.min(share, count * MOST_STEPS_PER_STOP / stepsPerStop));
        for (int left = count; left > 0 && !own.isSpent(); left--) {
            draft.accept(own.share(1.0 / left));
        }
    }

    private static int count(double stepsPerStop) {
        double usual = Math.min(USUAL_COUNT, stepsPerStop / USUAL_STEPS_PER_STOP);
        double longest = Math.min(MOST_COUNT, stepsPerStop / MOST_STEPS_PER_STOP);
        return (int) Math.max(1, Math.max(usual, longest));
    }
}
