package dev.troika.engine.search.plain.tour;

import com.google.common.primitives.Ints;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.LocalSearch;
import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.SearchSpace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Chained Lin-Kernighan (Martin, Otto and Felten) under simulated annealing, for long routes. A step kicks the giant
 * tour with a local double bridge, improves it, and accepts the result by the Metropolis rule. It needs a feasible plan
 * of whole deliveries that serves every stop, or some routes of one. On those it opens no route and makes no first
 * descent, since it gets them for a short while only.
 */
public final class LinKernighan implements LocalSearch {
    private static final TourTuning.Batches TUNING = TourTuning.STANDARD.batches();

    private final SearchSpace space;
    private final PlainInstance instance;
    private final Candidates candidates;
    private final RandomDraws draws;
    private final boolean partial;
    private boolean descended;

    // Replaced at each restart.
    private GiantTour tour;
    private TrialTour trial;
    private DoubleBridge bridge;
    private TourMoves moves;
    private NodeQueue active;
    private long cost;

    public LinKernighan(SearchSpace space, Candidates candidates, Plan start, SplittableRandom random) {
        this.space = space;
        this.instance = space.instance();
        BitSet served = start.served();
        this.partial = served.cardinality() < instance.stopCount();
        this.candidates = partial ? candidates.among(served) : candidates;
        this.descended = partial;
        this.draws = new RandomDraws(random);
        restartFrom(start);
    }

    /** Which moves between routes exist depends on their order and directions in the tour, so both are drawn. */
    @Override
    public void restartFrom(Plan plan) {
        List<int[]> routes = new ArrayList<>();
        plan.routes().forEach(route -> routes.add(route.stops()));
        if (!partial && instance.limits().allowsRoutes(routes.size() + 1)) {
            routes.add(new int[0]);
        }
        for (int i = 0; i < routes.size(); i++) {
            if (instance.isSymmetric() && draws.oneIn(2)) {
                Ints.reverse(routes.get(i));
            }
            Collections.swap(routes, i, draws.below(i + 1));
        }
        tour = new GiantTour(instance, routes);
        trial = new TrialTour(tour, instance.limits());
        active = new NodeQueue(instance.size() + routes.size());
        bridge = new DoubleBridge(space, candidates, tour, trial, draws);
        moves = new TourMoves(space, candidates, tour, trial, active);
        cost = instance.cost(plan);
    }

    /** Returns the plan that the chain ends at. */
    @Override
    public Optional<Plan> anneal(Cooling cooling, Budget budget) {
        if (!descended) {
            descend(budget);
        }
        int batchesPerLayout = TUNING.leastPerLayout() + instance.size() / TUNING.locationsPerExtraBatch();
        for (int batch = 1; !budget.isSpent(); batch++) {
            double temperature = cooling.at(budget.progress()) * space.unit();
            for (int kick = 0; kick < TUNING.kicksPerBatch(); kick++) {
                budget.spend(step(temperature));
            }
            if (batch % batchesPerLayout == 0) {
                restartFrom(plan());
            }
        }
        // To the moves, an arc that cannot be travelled is only expensive, so the plan may hold one.
        return Optional.of(plan()).filter(instance::admits);
    }

    /** Kicks, improves, and accepts or discards. Returns the work done, in steps of the budget. */
    private int step(double temperature) {
        if (!bridge.tryKick()) {
            return 1;
        }
        long rise = bridge.activate(active);
        int work = 0;
        while (!active.isEmpty()) {
            int node = active.take();
            if (!trial.isUnchanged() && !trial.isCrowded()) {
                rise -= moves.improve(node);
                work++;
            }
        }
        if ((double) rise <= draws.allowance(temperature)) {
            cost += rise;
            return work + trial.keep() / TUNING.positionsPerStep();
        }
        trial.discard();
        return work;
    }

    private Plan plan() {
        Plan plan = tour.plan();
        assert instance.cost(plan) == cost;
        return plan;
    }

    /** Improves the whole tour until no move is left. */
    private void descend(Budget budget) {
        for (int position = 0; position < tour.length(); position++) {
            active.add(tour.nodeAt(position));
        }
        while (!active.isEmpty() && !budget.isSpent()) {
            cost -= moves.improve(active.take());
            budget.spend(1 + trial.keep() / TUNING.positionsPerStep());
        }
        descended = active.isEmpty();
    }
}
