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
    private static final int EPOCHS = Integer.getInteger("epochs", 20);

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

    /** Returns a plan no worse than the feasible {@code start}, after using about {@code share} of the budget. */
    Plan run(Searches searches, Plan start, Cooling cooling, int snapshots, double share, Budget budget) {
        List<Chain> chains = Stream.generate(
                        () -> new Chain(searches.apply(start, random.split()), merger.fork(random.split()), start))
                .limit(workers.count())
                .toList();
        int snapshotsPerEpoch = workers.count() == 1 ? snapshots : Math.max(1, snapshots / EPOCHS);
        Budget own = budget.share(share);
        for (int taken = 0; taken < snapshots && !own.isSpent(); taken++) {
            if (taken > 0 && taken % snapshotsPerEpoch == 0) {
                Plan common = collect(chains, own);
                chains.forEach(chain -> chain.restartFrom(common));
            }
            Cooling stretch = cooling.between((double) taken / snapshots, (taken + 1.0) / snapshots);
            double slice = 1.0 / (snapshots - taken);
            workers.map(chains, own, (chain, left) -> chain.advance(stretch, spared(chain, chains, left.share(slice)), left))
                    .forEach(onPlan);
        }
        return collect(chains, budget);
    }

    /** The first chain runs on the calling thread, which may have other work for a part of its slice. */
    private Budget spared(Chain chain, List<Chain> chains, Budget slice) {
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
