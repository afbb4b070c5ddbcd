package dev.troika.engine.solver.anneal;

import dev.troika.engine.model.Plan;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.model.run.Progress;
import dev.troika.engine.model.run.Workers;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.Searches;
import dev.troika.engine.solver.job.BoundWork;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One cooling on all threads. Each runs a {@link Chain}; now and then the DP merges them and all go on from that. A
 * large instance has one chain instead, whose {@link Districts} the threads share.
 */
public final class Annealing {
    private static final int EPOCHS = 20;

    private final Workers workers;
    private final Merging merger;
    private final SplittableRandom random;
    private final Consumer<Plan> onPlan;
    private final BoundWork boundWork;
    private final Progress progress;

    /** {@code onPlan} hears, on the calling thread, of each feasible plan that may be the best so far. */
    public Annealing(
            Workers workers,
            Merging merger,
            SplittableRandom random,
            Consumer<Plan> onPlan,
            BoundWork boundWork,
            Progress progress) {
        this.boundWork = boundWork;
        this.workers = workers;
        this.merger = merger;
        this.random = random;
        this.onPlan = onPlan;
        this.progress = progress;
    }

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

        Phase with(Searches others) {
            return new Phase(others, cooling, mergingBelow, slices, share);
        }
    }

    /** Returns a plan no worse than the feasible {@code start}. */
    Plan run(Phase phase, Plan start, Budget budget) {
        return run(phase, start, workers.count(), boundWork, budget);
    }

    /** The same for a plan on each thread. They are never merged, so they stay different. */
    List<Plan> runApart(Phase phase, List<Plan> starts, Budget budget) {
        List<Chain> chains =
                starts.stream().map(start -> newChain(phase, start)).toList();
        cool(phase, chains, phase.slices(), boundWork, budget.share(phase.share()));
        List<Plan> annealed = workers.map(chains, budget, Chain::collect);
        annealed.forEach(onPlan);
        return annealed;
    }

    int threads() {
        return workers.count();
    }

    boolean canDivide(SearchSpace space, Plan plan) {
        return Districts.suit(space, plan, workers);
    }

    /** The same in districts, whose search takes the place of the phase's own. */
    Plan runDivided(SearchSpace space, Districts.Search search, Phase phase, Plan start, Budget budget) {
        Searches districts = (from, own) -> new Districts(space, search, from, workers, own, boundWork);
        return runAlone(phase.with(districts), start, budget);
    }

    /** The same with one chain, whose search shares the threads out itself. */
    Plan runAlone(Phase phase, Plan start, Budget budget) {
        return run(phase, start, 1, BoundWork.NONE, budget);
    }

    BoundWork boundWork() {
        return boundWork;
    }

    /** A plan no worse than any of some feasible ones. */
    Plan merge(List<Plan> plans, Budget budget) {
        return plans.stream()
                .reduce((one, other) -> merger.merge(one, other, budget))
                .orElseThrow();
    }

    /** Reports a plan that was made between coolings. */
    void offer(Plan plan) {
        onPlan.accept(plan);
    }

    private Plan run(Phase phase, Plan start, int chainCount, BoundWork lentTo, Budget budget) {
        List<Chain> chains =
                Stream.generate(() -> newChain(phase, start)).limit(chainCount).toList();
        int slicesPerEpoch = chainCount == 1 ? phase.slices() : (phase.slices() + EPOCHS - 1) / EPOCHS;
        cool(phase, chains, slicesPerEpoch, lentTo, budget.share(phase.share()));
        return collect(chains, budget);
    }

    /** The chains go on from a common plan after each epoch but the last. */
    private void cool(Phase phase, List<Chain> chains, int slicesPerEpoch, BoundWork lentTo, Budget own) {
        for (int done = 0; done < phase.slices() && !own.isSpent(); done++) {
            Cooling stretch = phase.cooling().between((double) done / phase.slices(), (done + 1.0) / phase.slices());
            boolean merging = stretch.end() <= phase.mergingBelow();
            double share = 1.0 / (phase.slices() - done);
            BiFunction<Chain, Budget, Plan> advance = (chain, left) -> {
                Budget slice = left.share(share);
                boolean onCallingThread = chain.equals(chains.get(0));
                if (onCallingThread) {
                    lentTo.advance(slice);
                }
                return chain.advance(stretch, merging, slice, left);
            };
            workers.map(chains, own, advance).forEach(onPlan);
            if (merging && (done + 1) % slicesPerEpoch == 0 && done + 1 < phase.slices()) {
                Plan common = collect(chains, own);
                chains.forEach(chain -> chain.restartFrom(common));
            }
            merger.reportIfDue(progress);
        }
    }

    private Chain newChain(Phase phase, Plan start) {
        return new Chain(phase.searches().start(start, random.split()), merger.fork(random.split()), start);
    }

    private Plan collect(List<Chain> chains, Budget budget) {
        Plan best = merge(workers.map(chains, budget, Chain::collect), budget);
        onPlan.accept(best);
        return best;
    }
}
