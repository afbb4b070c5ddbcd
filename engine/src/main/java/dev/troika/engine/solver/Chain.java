package dev.troika.engine.solver;

import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Progress;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.LocalSearch;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * One thread's annealing, with the DP merging its snapshots. Merges follow the carries of a binary counter, so the
 * two plans of a merge are about as good and as far apart as each other. The search never sees the merged plans.
 */
final class Chain {
    private final LocalSearch search;
    private final PlanMerger merger;
    private final Deque<Plan> merged = new ArrayDeque<>();
    private int snapshots;

    Chain(LocalSearch search, PlanMerger merger, Plan start) {
        this.search = search;
        this.merger = merger;
        merged.push(start);
    }

    /** Anneals for the whole of {@code slice}, merges within {@code budget}, and returns the newest merged plan. */
    Plan advance(Cooling cooling, Budget slice, Budget budget) {
        search.anneal(cooling, slice).ifPresent(snapshot -> add(snapshot, budget));
        return merged.element();
    }

    private void add(Plan snapshot, Budget budget) {
        Plan carried = snapshot;
        for (int carries = Integer.numberOfTrailingZeros(++snapshots); carries > 0; carries--) {
            carried = merger.merge(merged.pop(), carried, budget, Progress.SILENT);
        }
        merged.push(carried);
    }

    /** Merges everything since the start, the start included. */
    Plan collect(Budget budget) {
        Plan best = merged.pop();
        while (!merged.isEmpty()) {
            best = merger.merge(merged.pop(), best, budget, Progress.SILENT);
        }
        merged.push(best);
        snapshots = 0;
        return best;
    }

    /** Moves the search to a plan, just after {@link #collect}. */
    void restartFrom(Plan plan) {
        search.restartFrom(plan);
        merged.pop();
        merged.push(plan);
    }
}
