package dev.troika.engine.solver;

import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Progress;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.LocalSearch;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One cooling on all threads. Each runs a {@link Chain}; now and then the DP merges them and all go on from that. */
final class Annealing {
    private static final int EPOCHS = 20;

    private final Workers workers;
    private final PlanMerger merger;
    private final SplittableRandom random;
    private final Consumer<Plan> onPlan;
    private final Progress progress;

    /** {@code onPlan} hears, on the calling thread, of each feasible plan that may be the best so far. */
    Annealing(Workers workers, PlanMerger merger, SplittableRandom random, Consumer<Plan> onPlan, Progress progress) {
        this.workers = workers;
        this.merger = merger;
        this.random = random;
        this.onPlan = onPlan;
        this.progress = progress;
    }

    /** Makes one thread's search. */
    interface Searches extends BiFunction<Plan, SplittableRandom, LocalSearch> {}

    /**
     * One cooling.
     *
     * @param mergingBelow plans of a hotter search differ too much for a merge to repay its time
     * @param share how much of the budget the cooling takes; the last merges come after it
     */
    record Phase(Searches searches, Cooling cooling, double mergingBelow, int slices, double share) {
        /** A cooling that merges from its start. */
        static Phase merging(Searches searches, Cooling cooling, int slices, double share) {
            return new Phase(searches, cooling, cooling.start(), slices, share);
        }
    }

    /** Returns a plan no worse than the feasible {@code start}. */
    Plan run(Phase phase, Plan start, Budget budget) {
        List<Chain> chains = Stream.generate(() -> newChain(phase, start))
                .limit(workers.count())
                .toList();
        int slicesPerEpoch = workers.count() == 1 ? phase.slices() : Math.max(1, phase.slices() / EPOCHS);
        Budget own = budget.share(phase.share());
        for (int done = 0; done < phase.slices() && !own.isSpent(); done++) {
            Cooling stretch = phase.cooling().between((double) done / phase.slices(), (done + 1.0) / phase.slices());
            boolean merging = stretch.end() <= phase.mergingBelow();
            double share = 1.0 / (phase.slices() - done);
            workers.map(
                            chains,
                            own,
                            (chain, left) -> chain.advance(stretch, merging, slice(chain, chains, share, left), left))
                    .forEach(onPlan);
            if (merging && (done + 1) % slicesPerEpoch == 0 && done + 1 < phase.slices()) {
                Plan common = collect(chains, own);
                chains.forEach(chain -> chain.restartFrom(common));
            }
        }
        return collect(chains, budget);
    }

    private Chain newChain(Phase phase, Plan start) {
        return new Chain(phase.searches().apply(start, random.split()), merger.fork(random.split()), start);
    }

    /** The first chain runs on the calling thread, which may have other work for a part of its slice. */
    private Budget slice(Chain chain, List<Chain> chains, double share, Budget left) {
        Budget slice = left.share(share);
        if (chain.equals(chains.get(0))) {
            progress.spare(slice);
        }
        return slice;
    }

    private Plan collect(List<Chain> chains, Budget budget) {
        Plan best = workers.map(chains, budget, Chain::collect).stream()
                .reduce((one, other) -> merger.merge(one, other, budget, Progress.SILENT))
                .orElseThrow();
        onPlan.accept(best);
        return best;
    }
}
