package dev.troika.engine.solver;

import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Instance;
import dev.troika.engine.model.Plan;
import dev.troika.engine.search.Candidates;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.LinKernighan;
import dev.troika.engine.search.RuinAndRecreate;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.solver.Annealing.Phase;
import dev.troika.engine.solver.Annealing.Searches;
import java.util.Optional;

/** Which search runs, how hot and for how long. It follows the length of the routes and the work there is per stop. */
final class Schedule {
    static double p(String name, double value) {
        return Double.parseDouble(System.getProperty(name, "" + value));
    }

    static final double LADDER_SHARE = p("ladder", 0.22);

    private final Instance instance;
    private final double stopsPerRoute;
    private final boolean servesAll;

    Schedule(Instance instance, Plan first) {
        this.instance = instance;
        this.stopsPerRoute = (double) instance.stopCount() / Math.max(1, first.routes().size());
        this.servesAll = first.served().cardinality() == instance.stopCount();
    }

    boolean wantsLadder(boolean warm, Budget budget) {
        return !warm && servesAll && stopsPerRoute < instance.stopCount() && stopsPerRoute >= p("ladderlen", 60);
    }

    Plan anneal(SearchSpace space, Annealing annealing, Plan start, boolean warm, Budget budget) {
        boolean longRoutes = stopsPerRoute >= p("lklen", 200) && servesAll && !instance.stops().splitDeliveries();
        Optional<Candidates> candidates = longRoutes ? Candidates.of(space, budget) : Optional.empty();
        double ceiling = warm ? p("warmT", 0.7) : 100;
        if (candidates.isPresent()) {
            Searches searches = (plan, random) -> new LinKernighan(space, candidates.get(), plan, random);
            Plan merged = annealing.run(new Phase(searches, new Cooling(p("lkT0", 5), p("lkT1", 1.2)).atMost(ceiling), p("lkM", 10), snapshots(p("lkshots", 200), budget), 0.9), start, budget);
            return annealing.run(new Phase(searches, new Cooling(0.1, 0.03), 1, 2, 0.95), merged, budget);
        }
        Searches searches = (plan, random) -> new RuinAndRecreate(space, plan, random);
        return annealing.run(new Phase(searches, new Cooling(p("T0", 4), p("T1", 0.15)).atMost(ceiling), p("M", 1), snapshots(p("shots", 100), budget), 0.99), start, budget);
    }

    private int snapshots(double most, Budget budget) {
        return (int) Math.max(1, Math.min(most, budget.expectedWork() / (p("perstop", 4) * instance.size())));
    }
}
