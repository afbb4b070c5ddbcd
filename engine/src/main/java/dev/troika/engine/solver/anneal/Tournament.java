package dev.troika.engine.solver.anneal;

import com.google.common.collect.Lists;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.solver.anneal.Annealing.Phase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Successive halving (Karnin, Koren and Somekh) of annealed plans. A cooling settles its layout early, so on a small
 * instance several short ones find a better layout than one long one. In each round the DP and the pool cross the
 * plans, and the better half is annealed again, for twice as long.
 */
final class Tournament {
    // A cooling of the first round gets as many steps for each stop as there are stops, and at least this many.
    private static final int LEAST_STEPS_PER_STOP = 200;
    private static final int MOST_ROUNDS = 6;

    // Factors on the start of the cooling: the first round melts the layout, and the later ones keep it.
    private static final double MELTING = 1.3;
    private static final double REHEATING = 0.47;

    private static final int LEAST_SLICES = 10;
    private static final double CROSSING_SHARE = 0.06;

    private final PlainInstance instance;
    private final Annealing annealing;
    private final Pooling pooling;

    Tournament(PlainInstance instance, Annealing annealing, Pooling pooling) {
        this.instance = instance;
        this.annealing = annealing;
        this.pooling = pooling;
    }

    /**
     * Returns a plan no worse than the feasible {@code start}, which must serve every stop.
     *
     * @param single the one cooling that the tournament stands in for
     */
    Plan run(Phase single, double hottest, Plan start, Budget budget) {
        int rounds = rounds(budget);
        List<Plan> plans = Collections.nCopies(annealing.threads() << (rounds - 1), start);
        for (int done = 0; done < rounds && !budget.isSpent(); done++) {
            Budget round = budget.share(1.0 / (rounds - done));
            Cooling cooling = single.cooling().heated(rounds == 1 ? 1 : done == 0 ? MELTING : REHEATING);
            List<List<Plan>> batches = Lists.partition(plans, annealing.threads());
            int slices = Math.max(LEAST_SLICES, single.slices() / rounds / batches.size());
            Phase phase = new Phase(pooling, cooling.atMost(hottest), single.mergingBelow(), slices, single.share());
            List<Plan> ranked = annealEach(batches, phase, round.share(1 - CROSSING_SHARE));
            ranked.set(0, cross(ranked, round));
            annealing.offer(ranked.get(0));
            plans = ranked.subList(0, Math.max(1, ranked.size() / 2));
        }
        return plans.get(0);
    }

    private int rounds(Budget budget) {
        long stepsForCooling = (long) instance.size() * Math.max(LEAST_STEPS_PER_STOP, instance.size());
        int rounds = 1;
        while (rounds < MOST_ROUNDS && budget.expectedWork() >= (rounds + 1) * (1L << rounds) * stepsForCooling) {
            rounds++;
        }
        return rounds;
    }

    /** Each batch has a plan for each thread. Returns the results, best first. */
    private List<Plan> annealEach(List<List<Plan>> batches, Phase phase, Budget budget) {
        List<Plan> annealed = new ArrayList<>();
        int left = batches.size();
        for (List<Plan> batch : batches) {
            Budget own = budget.share(1.0 / left--);
            annealed.addAll(own.isSpent() ? batch : annealing.runApart(phase, batch, own));
        }
        annealed.sort(Comparator.comparingLong(instance::cost));
        return annealed;
    }

    private Plan cross(List<Plan> ranked, Budget budget) {
        return pooling.improve(annealing.merge(ranked, budget), budget);
    }
}
