package dev.troika.engine.search;

import static dev.troika.engine.search.LinkedRoutes.NONE;

import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Instance;
import dev.troika.engine.model.Plan;
import dev.troika.engine.pool.RoutePool;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Slack induction by string removals (SISR, Christiaens and Vanden Berghe) under simulated annealing, with limits
 * priced instead of enforced. It handles the whole model, and can start from a plan that is infeasible or partial.
 */
public final class RuinAndRecreate implements LocalSearch {
    private static final int STEPS_PER_BATCH = 32;

    /** How many random stops are looked at to find one of some kind. */
    private static final int MAX_DRAWS = 64;

    /** Repair begins cool, to spoil little of the plan, and heats up while it fails. */
    private static final Cooling REPAIR_HEAT = new Cooling(0.3, 100);

    private static final int REPAIR_STEPS_PER_STOP = 300;
    private static final double REPAIR_PRICE_RISE = 1.2;

    /** Prices adapt too slowly for a short cooling, so they jump after a stretch that met no feasible plan. */
    private static final double FRUITLESS_PRICE_RISE = 2;

    /** The routes of a hotter search are rarely of use. */
    private static final double GLEANING_BELOW = 1.5;

    private final SearchSpace space;
    private final Instance instance;
    private final Dice dice;
    private final Penalties penalties;
    private final Backlog backlog;
    private final Focus focus;
    private final int routeLimit;
    private Optional<Gleaner> gleaner = Optional.empty();
    private Draft draft;
    private LinkedRoutes routes;
    private StringRemoval ruin;
    private TailExchange tails;
    private Insertion insertion;
    private LeftOut leftOut;
    private long bestCost;

    /** Starts at a plan. The stops that it leaves out stay out, until there is room for them. */
    public RuinAndRecreate(SearchSpace space, Plan start, SplittableRandom random) {
        this(space, start, space.instance().fleet().maxRoutes().orElse(Integer.MAX_VALUE), random);
    }

    /** The same with at most {@code routeLimit} routes. The lightest of any more are left out. */
    public RuinAndRecreate(SearchSpace space, Plan start, int routeLimit, SplittableRandom random) {
        this.routeLimit = routeLimit;
        this.space = space;
        this.instance = space.instance();
        this.dice = new Dice(random);
        this.penalties = new Penalties(space, start.routes().size());
        this.backlog = new Backlog(space, dice);
        this.focus = new Focus(space, dice);
        restartFrom(start);
    }

    /** From now on, annealing adds the routes that it meets to a pool. Not for split deliveries. */
    public void gleanInto(RoutePool pool) {
        gleaner = Optional.of(new Gleaner(instance, pool));
    }

    @Override
    public void restartFrom(Plan plan) {
        draft = new Draft(space, plan, routeLimit);
        routes = draft.routes();
        ruin = new StringRemoval(space, draft, backlog, dice);
        tails = new TailExchange(space, draft, ruin, dice);
        Insertion whole = new WholeInsertion(space, draft, ruin, penalties, dice);
        insertion =
                instance.stops().splitDeliveries() ? new SplitInsertion(space, draft, penalties, whole, dice) : whole;
        leftOut = new LeftOut(instance.size(), stop -> draft.visits().first(stop) == NONE);
    }

    /** Gives the wanted stops their whole demands, whatever limits that breaks, unless the solve must stop first. */
    public void serve(IntPredicate wanted, Budget budget) {
        for (int stop = 1; stop < instance.size() && !budget.mustStop(); stop++) {
            long missing = instance.demand(stop) - draft.delivered(stop);
            if (wanted.test(stop) && (missing > 0 || leftOut.contains(stop))) {
                insertion.insert(stop, missing, Insertion.ANY_PRICE);
                draft.commit();
                if (leftOut.contains(stop)) {
                    leftOut.remove(stop);
                }
            }
        }
    }

    /** Searches until no limit is broken or the budget is spent, and returns the plan reached. */
    public Plan repair(Budget budget) {
        double cycle = (double) REPAIR_STEPS_PER_STOP * instance.size();
        for (long steps = 0; !routes.isFeasible() && !budget.isSpent(); steps += STEPS_PER_BATCH) {
            double temperature = REPAIR_HEAT.at((double) steps / cycle % 1);
            for (int step = 0; step < STEPS_PER_BATCH && !routes.isFeasible(); step++) {
                step(dice.oneIn(2) ? troubledStop() : anyStop(), temperature);
            }
            penalties.insist(routes, REPAIR_PRICE_RISE);
            budget.spend(STEPS_PER_BATCH);
        }
        return current();
    }

    /** Where the chain is now, feasible or not. */
    public Plan current() {
        draft.snapshot().catchUp();
        Plan plan = draft.snapshot().plan();
        assert instance.cost(plan) == routes.cost() && instance.admits(plan) == routes.isFeasible();
        return plan;
    }

    /** Returns the best feasible plan met. */
    @Override
    public Optional<Plan> anneal(Cooling cooling, Budget budget) {
        bestCost = Long.MAX_VALUE;
        keepIfBest();
        while (!budget.isSpent()) {
            double temperature = cooling.at(budget.progress());
            for (int step = 0; step < STEPS_PER_BATCH; step++) {
                if (!leftOut.isEmpty() && routes.isFeasible() && dice.oneIn(4)) {
                    admitLeftOutStop(temperature * space.unit());
                } else {
                    step(leftOut.isEmpty() ? focus.nextStop() : anyStop(), temperature);
                }
                keepIfBest();
            }
            penalties.adapt(routes);
            if (temperature < GLEANING_BELOW) {
                gleaner.ifPresent(present -> present.glean(routes));
            }
            budget.spend(STEPS_PER_BATCH);
        }
        if (bestCost == Long.MAX_VALUE) {
            penalties.insist(routes, FRUITLESS_PRICE_RISE);
            return Optional.empty();
        }
        Plan best = draft.snapshot().plan();
        assert instance.cost(best) == bestCost && instance.admits(best);
        return Optional.of(best);
    }

    private void step(int centre, double temperature) {
        double unit = space.unitAt(centre);
        double ceiling = objective() + dice.allowance(temperature * unit);
        ruin.ruinAround(centre);
        tails.tryAfterRuin(unit);
        backlog.shuffle();
        if (recreateBelow(ceiling)) {
            draft.commit();
        } else {
            draft.undo();
        }
    }

    /**
     * Gives up at an insertion that would pass the ceiling, since the rest rarely bring the cost back down. They do
     * when the ruin has left an arc that cannot be travelled.
     */
    private boolean recreateBelow(double ceiling) {
        while (!backlog.isEmpty()) {
            double slack = ceiling - objective();
            boolean unlimited = routes.hasBlockedArcs() || slack >= Insertion.ANY_PRICE;
            long priceLimit = unlimited ? Insertion.ANY_PRICE : slack > 0 ? (long) slack + 1 : 0;
            int stop = backlog.peek();
            if (!insertion.insert(stop, backlog.pop(), priceLimit)) {
                backlog.clear();
                return false;
            }
        }
        return objective() <= ceiling;
    }

    /** Tries to serve one more stop at any cost, or to serve it in place of another. */
    private void admitLeftOutStop(double temperature) {
        int admitted = leftOutStop();
        double ceiling = objective() + dice.allowance(temperature);
        ruin.ruinAround(dice.oneIn(2) ? admitted : anyStop());
        backlog.shuffle();
        boolean exchange = dice.oneIn(2) && !backlog.isEmpty() && mayEvict(backlog.peek());
        int evicted = exchange ? backlog.peek() : NONE;
        if (exchange) {
            backlog.pop();
        }
        backlog.add(admitted, instance.demand(admitted));
        backlog.shuffle();
        if (!recreateBelow(exchange ? ceiling : Double.POSITIVE_INFINITY) || !routes.isFeasible()) {
            draft.undo();
            return;
        }
        draft.commit();
        leftOut.remove(admitted);
        if (exchange) {
            leftOut.add(evicted);
        } else {
            bestCost = Long.MAX_VALUE;
        }
    }

    private boolean mayEvict(int stop) {
        return instance.stops().isOptional(stop) && draft.visits().first(stop) == NONE;
    }

    private void keepIfBest() {
        if (routes.cost() < bestCost && routes.isFeasible()) {
            bestCost = routes.cost();
            draft.snapshot().catchUp();
        }
    }

    private double objective() {
        return (double) routes.cost() + penalties.of(routes);
    }

    /** A served stop, if a few draws find one. */
    private int anyStop() {
        int stop = 1 + dice.below(instance.stopCount());
        for (int draw = 0; draw < MAX_DRAWS && leftOut.contains(stop); draw++) {
            stop = 1 + dice.below(instance.stopCount());
        }
        return stop;
    }

    /** A stop that is left out, and by preference beside one that is served. */
    private int leftOutStop() {
        int served = anyStop();
        int count = space.neighbours().count();
        int near = count == 0 ? served : space.neighbours().get(served, dice.below(count));
        return leftOut.contains(near) ? near : leftOut.draw(dice);
    }

    /** A stop on a route that breaks a limit, if a few draws find one. */
    private int troubledStop() {
        int stop = anyStop();
        for (int draw = 0; draw < MAX_DRAWS; draw++, stop = anyStop()) {
            int node = draft.visits().first(stop);
            if (node != NONE && routes.breaksLimits(routes.route(node))) {
                break;
            }
        }
        return stop;
    }
}
