package dev.troika.engine.solver.anneal;

import dev.troika.engine.metric.Metric;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.model.run.Workers;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.LocalSearch;
import dev.troika.engine.search.RuiningSearch;
import dev.troika.engine.search.SearchFactory;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.Searches;
import dev.troika.engine.solver.job.BoundWork;
import dev.troika.engine.solver.prepare.Selection;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One annealing of a large instance, shared among threads. In each round the routes are clustered afresh, and each
 * thread works on one cluster. Clusters share no stop, so their gains add up.
 */
final class Districts implements LocalSearch {
    private static final int LEAST_STOPS = 1000;
    private static final int LEAST_ROUTES = 3;

    /** Setting a district up takes less than one step for each stop. */
    private static final int STEPS_PER_STOP_IN_ROUND = 20;

    /** The search of one district. It returns a feasible plan for the same stops, of at most {@code routeLimit} routes. */
    interface Search {
        Plan anneal(Plan district, int routeLimit, Cooling cooling, SplittableRandom random, Budget budget);
    }

    private record District(Plan plan, int routeLimit, SplittableRandom random, BoundWork boundWork) {}

    private final SearchSpace space;
    private final Search search;
    private final Metric shape;
    private final Workers workers;
    private final SplittableRandom random;
    private final BoundWork boundWork;
    private Plan plan;

    /** {@code boundWork} is lent the start of the calling thread's rounds. */
    Districts(
            SearchSpace space,
            Search search,
            Plan start,
            Workers workers,
            SplittableRandom random,
            BoundWork boundWork) {
        this.space = space;
        this.shape = space.instance().metric().shape();
        this.plan = start;
        this.workers = workers;
        this.random = random;
        this.boundWork = boundWork;
        this.search = search;
    }

    /** Whether a plan can be divided, and is large enough to keep all the threads busy or at least four of them. */
    static boolean suit(SearchSpace space, Plan plan, Workers workers) {
        PlainInstance instance = space.instance();
        return space.isLarge()
                && count(instance, plan, workers) >= Math.max(2, Math.min(4, workers.count()))
                && !instance.stops().splitDeliveries()
                && plan.served().cardinality() == instance.stopCount()
                && instance.admits(plan);
    }

    private static int count(PlainInstance instance, Plan plan, Workers workers) {
        int possible =
                Math.min(instance.stopCount() / LEAST_STOPS, plan.routes().size() / LEAST_ROUTES);
        return Math.max(1, Math.min(workers.count(), possible));
    }

    @Override
    public void restartFrom(Plan other) {
        plan = other;
    }

    /** Returns the plan that the chain ends at. */
    @Override
    public Optional<Plan> anneal(Cooling cooling, Budget budget) {
        long steps = budget.expectedWork() * count(space.instance(), plan, workers);
        long rounds = Math.max(1, steps / space.instance().size() / STEPS_PER_STOP_IN_ROUND);
        for (double done = 0; done < rounds && !budget.isSpent(); done++) {
            Cooling stretch = cooling.between(done / rounds, (done + 1) / rounds);
            List<Plan> parts = workers.map(
                    draw(), budget.share(1 / (rounds - done)), (district, round) -> anneal(district, stretch, round));
            plan = new Plan(
                    parts.stream().flatMap(part -> part.routes().stream()).toList());
        }
        return Optional.of(plan);
    }

    private Plan anneal(District district, Cooling cooling, Budget budget) {
        district.boundWork().advance(budget);
        return search.anneal(district.plan(), district.routeLimit(), cooling, district.random(), budget);
    }

    /** Ruin and recreate, on each district as an instance of its own. */
    static Search ruining(SearchSpace space, SearchFactory searches) {
        return (district, routeLimit, cooling, random, budget) -> {
            Selection part = Selection.of(space.instance(), district.served());
            SearchSpace own = space.restrictedTo(part.instance(), part::original, part::number);
            RuiningSearch search = searches.ruining(own, part.project(district), routeLimit, random);
            Optional<Plan> best = search.anneal(cooling, budget);
            return part.lift(Optional.of(search.current())
                    .filter(part.instance()::admits)
                    .or(() -> best)
                    .orElseThrow());
        };
    }

    /** Lin-Kernighan, which opens no route in a part of a plan. */
    static Search kicking(Searches searches) {
        return (district, routeLimit, cooling, random, budget) ->
                searches.start(district, random).anneal(cooling, budget).orElse(district);
    }

    /** A limited fleet's spare vehicles are shared evenly. */
    private List<District> draw() {
        List<List<Route>> clusters =
                new RouteClusters(shape, random).bisect(plan.routes(), count(space.instance(), plan, workers));
        int spare = space.routeLimit() - plan.routes().size();
        boolean limited = space.instance().fleet().maxRoutes().isPresent();
        return IntStream.range(0, clusters.size())
                .mapToObj(i -> new District(
                        new Plan(clusters.get(i)),
                        clusters.get(i).size() + (limited ? (spare + i) / clusters.size() : spare),
                        random.split(),
                        i == 0 ? boundWork : BoundWork.NONE))
                .toList();
    }
}
