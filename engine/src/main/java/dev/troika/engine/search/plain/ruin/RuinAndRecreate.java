package dev.troika.engine.search.plain.ruin;

import static dev.troika.engine.search.plain.ruin.LinkedRoutes.NONE;

import dev.troika.engine.model.Plan;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.pool.RoutePool;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.Penalties;
import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.RuiningSearch;
import dev.troika.engine.search.SearchSpace;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Slack induction by string removals (SISR, Christiaens and Vanden Berghe) under simulated annealing, with limits
 * priced instead of enforced. It handles the whole model, and can start from a plan that is infeasible or partial.
 */
public final class RuinAndRecreate implements RuiningSearch {
    private static final RuinTuning.Steps STEPS = RuinTuning.STANDARD.steps();
    private static final RuinTuning.Repairs REPAIRS = RuinTuning.STANDARD.repairs();

    private final SearchSpace space;
    private final PlainInstance instance;
    private final RandomDraws draws;
    private final Penalties penalties;
    private final StopWindow window;
    private final int routeLimit;
    private Optional<RouteCollector> collector = Optional.empty();
    private boolean choosesStops;

    // Replaced at each restart.
    private WorkingPlan working;
    private LinkedRoutes routes;
    private Rebuilding rebuilding;
    private LeftOut leftOut;
    private StopChoice choice;
    private FleetPacking packing;
    private NeighbourSwaps swaps;

    /** Starts at a plan. The stops that it leaves out stay out, until there is room for them. */
    public RuinAndRecreate(SearchSpace space, Plan start, SplittableRandom random) {
        this(space, start, space.routeLimit(), random);
    }

    /** The same with at most {@code routeLimit} routes. If the plan has more, its lightest are left out. */
    public RuinAndRecreate(SearchSpace space, Plan start, int routeLimit, SplittableRandom random) {
        this.routeLimit = routeLimit;
        this.space = space;
        this.instance = space.instance();
        this.draws = new RandomDraws(random);
        this.penalties = Penalties.from(space, start, routeLimit);
        this.window = new StopWindow(space, draws);
        restartFrom(start);
    }

    @Override
    public void collectInto(RoutePool pool) {
        collector = Optional.of(new RouteCollector(instance, pool));
    }

    @Override
    public void restartFrom(Plan plan) {
        working = new WorkingPlan(space, plan, routeLimit);
        routes = working.routes();
        rebuilding = new Rebuilding(space, working, penalties, draws);
        leftOut = new LeftOut(instance.size(), stop -> working.visits().first(stop) == NONE);
        choice = new StopChoice(space, rebuilding, leftOut, draws);
        packing = new FleetPacking(space, rebuilding, penalties, draws);
        swaps = new NeighbourSwaps(space, rebuilding, penalties, window, draws);
    }

    /** From now on, annealing may drop stops in order to serve more later. Not for split deliveries. */
    public RuinAndRecreate choosingStops() {
        choosesStops = true;
        return this;
    }

    /** Returns the best feasible plan met. */
    @Override
    public Optional<Plan> anneal(Cooling cooling, Budget budget) {
        BestPlan best = new BestPlan(instance, working, leftOut);
        while (!budget.isSpent()) {
            double temperature = cooling.at(budget.progress());
            double prize = choosesStops ? choice.prize(temperature) : 0;
            for (int i = 0; i < STEPS.perBatch(); i++) {
                if (leftOut.isEmpty()) {
                    int centre = window.nextStop();
                    step(centre, temperature, rebuilding.slackPriceAt(centre, temperature));
                } else if (!choice.tryStep(choosesStops, prize, temperature)) {
                    step(leftOut.drawOther(draws), temperature, 0);
                }
                best.update();
            }
            adaptPrices();
            int packingSteps = packing.nudge(temperature) + swaps.run(temperature);
            best.update();
            collectRoutes(temperature);
            budget.spend(STEPS.perBatch() + packingSteps);
        }
        Optional<Plan> found = best.plan();
        if (found.isEmpty()) {
            penalties.insistAfterFailure(routes);
        }
        return found;
    }

    /** Ruins around a stop, recreates, and accepts by the Metropolis rule. The threshold is drawn first. */
    private void step(int centre, double temperature, double slackPrice) {
        double unit = space.unitAt(centre);
        double ceiling = rebuilding.begin(draws.allowance(temperature * unit));

        rebuilding.ruinAround(centre, unit);
        rebuilding.backlog.shuffle();
        if (rebuilding.recreateBelow(ceiling, slackPrice)) {
            working.commit();
        } else {
            working.undo();
        }
    }

    private void adaptPrices() {
        penalties.adapt(routes);
        if (packing.isNeeded()) {
            penalties.capOverload();
        }
    }

    private void collectRoutes(double temperature) {
        if (temperature < STEPS.collectingBelow()) {
            collector.ifPresent(present -> present.collect(routes));
        }
    }

    @Override
    public Plan current() {
        working.snapshot().catchUp();
        Plan plan = working.snapshot().plan();
        assert instance.cost(plan) == routes.cost() && instance.admits(plan) == routes.isFeasible();
        return plan;
    }

    @Override
    public void serve(IntPredicate wanted, Budget budget) {
        for (int stop = 1; stop < instance.size() && !budget.mustStop(); stop++) {
            long missing = instance.demand(stop) - working.delivered(stop);
            if (wanted.test(stop) && (missing > 0 || leftOut.contains(stop))) {
                rebuilding.insertion.insert(stop, missing, Insertion.ANY_PRICE);
                working.commit();
                leftOut.set(stop, false);
            }
        }
    }

    /** Searches until no limit is broken or the budget is spent, and returns the plan reached. */
    public Plan repair(Budget budget) {
        penalties.outweighRouteCharge();
        double cycle = (double) REPAIRS.stepsPerStop() * instance.size();
        for (long steps = 0; !routes.isFeasible() && !budget.isSpent(); steps += STEPS.perBatch()) {
            double temperature = REPAIRS.heating().at((double) steps / cycle % 1);
            for (int i = 0; i < STEPS.perBatch() && !routes.isFeasible(); i++) {
                step(draws.oneIn(2) ? stopInBreach() : leftOut.drawOther(draws), temperature, 0);
            }
            penalties.insist(routes, REPAIRS.priceRise());
            boolean failing = steps > (long) REPAIRS.gentleStepsPerStop() * instance.size();
            budget.spend(STEPS.perBatch() + (failing ? packing.force(temperature) : packing.nudge(temperature)));
        }
        return current();
    }

    /** A stop on a route that breaks a limit, if a few draws find one. */
    private int stopInBreach() {
        int stop = leftOut.drawOther(draws);
        for (int draw = 0; draw < STEPS.mostStopDraws(); draw++, stop = leftOut.drawOther(draws)) {
            int node = working.visits().first(stop);
            if (node != NONE && routes.breaksLimits(routes.route(node))) {
                break;
            }
        }
        return stop;
    }
}
