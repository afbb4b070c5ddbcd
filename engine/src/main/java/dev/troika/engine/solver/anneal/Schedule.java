package dev.troika.engine.solver.anneal;

import com.google.common.primitives.Ints;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.SearchFactory;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.Searches;
import dev.troika.engine.solver.anneal.Annealing.Phase;
import java.util.Optional;

/** Which search runs, how hot and for how long. It follows the length of the routes and the work there is per stop. */
public final class Schedule {
    // Stops on an average route, from which Lin-Kernighan follows ruin and recreate, and from which it replaces it.
    // It helps sooner under a duration limit, where every shortcut also makes room.
    private static final int MEDIUM_TIMED_ROUTE = 40;
    private static final int MEDIUM_ROUTE = 130;
    private static final int LONG_ROUTE = 200;

    /** Among many full routes most of Lin-Kernighan's moves break a limit, and ruin and recreate does better. */
    private static final int MOST_ROUTES_FOR_KICKING = 32;

    private static final double RUINING_MERGES_BELOW = 1;
    private static final int RUINING_SLICES = 100;

    private static final int LEAST_STEPS_PER_STOP_FOR_POOLING = 600;

    private static final double KICKING_SHARE_AFTER_RUINING = 0.4;
    private static final int KICKING_SLICES = 300;

    /** Short of ample steps, Lin-Kernighan runs cooler: by this power of the share that it has. */
    private static final double KICKING_HEAT_EXPONENT = 0.18;

    private static final double TRADING_SHARE_BEFORE_RUINING = 0.55;

    /** Limits force dear arcs on routes of fewer stops than this, so trading runs hotter in proportion. */
    private static final double TRADING_HEATS_BELOW = 50;

    private static final double MOST_TRADING_HEAT = 10;

    private static final double CHOOSING_SHARE = 0.8;
    private static final int STEPS_PER_STOP_IN_CHOOSING = 300;
    private static final int MOST_CHOOSING_ROUNDS = 4;

    private static final double POLISHING_SHARE = 0.02;

    /** What is kept back from a cooling for the merges that follow it. */
    private static final double MERGING_SHARE = 0.01;

    /** A plan that is good already would lose more in a hotter search than a short one could win back. */
    private static final double HOTTEST_FROM_GOOD_PLAN = 0.7;

    // With fewer steps for each stop, a search starts cooler, or it would not get back to its first plan's cost. A
    // large instance's first plan is the poorer, and gains from heat sooner.
    private static final int STEPS_PER_STOP_TO_MELT = 1_000;
    private static final int STEPS_PER_STOP_TO_MELT_LARGE = 200;

    /** With fewer steps for each stop, the search after the ladder runs cooler, to keep what the ladder found. */
    private static final int STEPS_PER_STOP_FOR_FULL_HEAT = 600;

    private static final int LEAST_STEPS_PER_STOP_FOR_DRAFTS = 450;
    private static final double REHEATING_AFTER_DRAFTS = 0.7;

    /** With this many steps for each stop, there is time to cool from any heat. */
    private static final int AMPLE_STEPS_PER_STOP = 3_000;

    // A slice ends with a pass over the plan and perhaps a merge, which must be a small part of it.
    private static final int LEAST_STEPS_PER_STOP_IN_SLICE = 4;
    private static final int LEAST_STEPS_IN_SLICE = 2_000;

    /** Where a search starts from. */
    public enum Origin {
        CONSTRUCTION,
        LADDER,
        /** The best plan after the drafts. */
        SETTLED_LAYOUT,
        GOOD_PLAN
    }

    private final SearchSpace space;
    private final PlainInstance instance;
    private final SearchStages stages;
    private final SearchFactory searches;
    private final Coolings coolings;
    private final int routeCount;
    private final boolean servesAll;

    /** Kept between passes, since its candidate edges take long to find. */
    private Optional<Searches> cachedKicking = Optional.empty();

    public Schedule(SearchSpace space, Plan first, SearchStages stages) {
        this.stages = stages;
        this.searches = stages.searches();
        this.coolings = stages.coolings();
        this.space = space;
        this.instance = space.instance();
        this.routeCount = first.routes().size();
        this.servesAll = first.served().cardinality() == instance.stopCount();
    }

    /** One route has no layout to settle. The ladder itself finds out whether the routes are long enough. */
    public boolean wantsLadder(Origin origin, Budget budget) {
        return servesAll && routeCount > 1 && space.oneWayArcs().isEmpty() && !keepsCool(origin, budget);
    }

    /**
     * The ladder had better have the time where ruin and recreate lacks the steps for a good draft, and on a few routes
     * of medium length, whose top rung does tell the best layout.
     */
    boolean wantsDrafts(Origin origin, Budget budget) {
        boolean pays = suitsKicking() ? onlyKicks() : stepsPerStop(budget) >= LEAST_STEPS_PER_STOP_FOR_DRAFTS;
        return pays && wantsLadder(origin, budget);
    }

    /** Returns a plan no worse than the feasible {@code start}. */
    public Plan anneal(Annealing annealing, Plan start, Origin origin, Budget budget) {
        // Under capacities alone the lightest stops are the ones to serve, wherever they are.
        boolean placeMatters = instance.limits().limitsDuration() || !instance.isComplete();
        if (servesAll || !placeMatters || instance.stops().splitDeliveries()) {
            return annealRoutes(annealing, start, origin, budget);
        }
        Plan chosen = chooseStops(annealing, start, budget.share(CHOOSING_SHARE));
        return annealRoutes(annealing, chosen, Origin.GOOD_PLAN, budget);
    }

    /** Routes settle on their regions early in a cooling, so several short ones serve more stops than a long one. */
    private Plan chooseStops(Annealing annealing, Plan start, Budget budget) {
        int rounds = Ints.constrainToRange(
                Ints.saturatedCast(stepsPerStop(budget) / STEPS_PER_STOP_IN_CHOOSING), 1, MOST_CHOOSING_ROUNDS);
        int slices = slices(RUINING_SLICES / rounds, budget);
        Phase phase = new Phase(searches.choosing(space), coolings.choosing(), 0, slices, 1);
        Plan plan = start;
        for (int left = rounds; left > 0 && !budget.isSpent(); left--) {
            plan = annealing.run(phase, plan, budget.share(1.0 / left));
        }
        return plan;
    }

    private Plan annealRoutes(Annealing annealing, Plan start, Origin origin, Budget budget) {
        double hottest = keepsCool(origin, budget) ? HOTTEST_FROM_GOOD_PLAN : Double.POSITIVE_INFINITY;
        if (space.oneWayArcs().isPresent() && start.visitsEachStopOnce()) {
            return annealOneWay(annealing, start, hottest, budget);
        }
        Optional<Searches> kicking = kicking(budget);
        boolean ruins = kicking.isEmpty() || !onlyKicks();
        Plan plan = start;
        if (ruins) {
            Cooling cooling = switch (origin) {
                case LADDER -> ruiningAfterLadder(budget);
                case SETTLED_LAYOUT -> ruiningAfterLadder(budget).heated(REHEATING_AFTER_DRAFTS);
                case CONSTRUCTION, GOOD_PLAN -> ruining(budget);
            };
            double share = 1 - (kicking.isPresent() ? KICKING_SHARE_AFTER_RUINING : MERGING_SHARE);
            plan = ruin(annealing, plan, cooling, hottest, share, budget);
        }
        if (kicking.isPresent()) {
            Cooling cooling = (ruins ? coolings.kickingAfterRuining() : kickingAlone(origin, budget)).atMost(hottest);
            Phase phase = Phase.merging(kicking.get(), cooling, slices(KICKING_SLICES, budget), 1 - POLISHING_SHARE);
            plan = annealing.canDivide(space, plan)
                    ? annealing.runDivided(space, Districts.kicking(kicking.get()), phase, plan, budget)
                    : annealing.run(phase, plan, budget);
            plan = annealing.run(Phase.merging(kicking.get(), coolings.polishing(), 2, 0.95), plan, budget);
        }
        return plan;
    }

    /** Ruin and recreate follows on short routes, where it is the better of the two if costs have some geometry left. */
    private Plan annealOneWay(Annealing annealing, Plan start, double hottest, Budget budget) {
        double shortness = routeCount == 1 ? 1 : Math.max(1, TRADING_HEATS_BELOW * routeCount / instance.stopCount());
        Cooling cooling = coolings.trading()
                .scaled(Math.min(MOST_TRADING_HEAT, shortness))
                .atMost(hottest);
        boolean ruins = shortness > 1;
        Searches trading = searches.trading(space);
        double share = ruins ? TRADING_SHARE_BEFORE_RUINING : 1 - MERGING_SHARE;
        Plan traded =
                annealing.run(Phase.merging(trading, cooling, slices(RUINING_SLICES, budget), share), start, budget);
        return ruins ? ruin(annealing, traded, ruining(budget), hottest, 1 - MERGING_SHARE, budget) : traded;
    }

    private Plan ruin(Annealing annealing, Plan start, Cooling cooling, double hottest, double share, Budget budget) {
        if (stepsPerStop(budget) >= LEAST_STEPS_PER_STOP_FOR_POOLING && Pooling.suits(space, start)) {
            Pooling pooling = new Pooling(space, stages);
            Phase single = new Phase(pooling, cooling, RUINING_MERGES_BELOW, RUINING_SLICES, 1 - MERGING_SHARE);
            return new Tournament(instance, annealing, pooling).run(single, hottest, start, budget.share(share));
        }
        Searches ruining = (from, random) -> searches.ruining(space, from, space.routeLimitFrom(from), random);
        Phase phase = new Phase(
                ruining, cooling.atMost(hottest), RUINING_MERGES_BELOW, slices(RUINING_SLICES, budget), share);
        return annealing.canDivide(space, start)
                ? annealing.runDivided(space, Districts.ruining(space, searches), phase, start, budget)
                : annealing.run(phase, start, budget);
    }

    private Cooling ruining(Budget budget) {
        int toMelt = space.isLarge() ? STEPS_PER_STOP_TO_MELT_LARGE : STEPS_PER_STOP_TO_MELT;
        return coolings.ruining().scaled(space.lumpiness()).heated(Math.sqrt(shareOf(toMelt, budget)));
    }

    private Cooling ruiningAfterLadder(Budget budget) {
        return coolings.ruiningAfterLadder().scaled(Math.sqrt(shareOf(STEPS_PER_STOP_FOR_FULL_HEAT, budget)));
    }

    private Cooling kickingAlone(Origin origin, Budget budget) {
        Cooling ample = origin == Origin.SETTLED_LAYOUT ? coolings.kickingAfterDrafts() : coolings.kicking();
        return ample.scaled(StrictMath.pow(shareOf(AMPLE_STEPS_PER_STOP, budget), KICKING_HEAT_EXPONENT));
    }

    private Optional<Searches> kicking(Budget budget) {
        if (cachedKicking.isEmpty() && suitsKicking()) {
            cachedKicking = searches.kicking(space, budget);
        }
        return cachedKicking;
    }

    private boolean suitsKicking() {
        int medium = instance.limits().limitsDuration() ? MEDIUM_TIMED_ROUTE : MEDIUM_ROUTE;
        boolean fewAndLong = routeCount <= MOST_ROUTES_FOR_KICKING && hasRoutesOf(medium);
        return fewAndLong && servesAll && !instance.stops().splitDeliveries();
    }

    /** Whether the routes are long enough for Lin-Kernighan to replace ruin and recreate. */
    private boolean onlyKicks() {
        return suitsKicking() && hasRoutesOf(LONG_ROUTE);
    }

    private boolean hasRoutesOf(int stops) {
        return instance.stopCount() >= (long) stops * routeCount;
    }

    private boolean keepsCool(Origin origin, Budget budget) {
        return origin == Origin.GOOD_PLAN && stepsPerStop(budget) < AMPLE_STEPS_PER_STOP;
    }

    private int slices(int most, Budget budget) {
        long leastSteps = Math.max(LEAST_STEPS_IN_SLICE, (long) LEAST_STEPS_PER_STOP_IN_SLICE * instance.size());
        return (int) Math.max(1, Math.min(most, budget.expectedWork() / leastSteps));
    }

    /** How much of a number of steps for each stop the budget holds: more than 0, and at most 1. */
    private double shareOf(int steps, Budget budget) {
        return Math.min(1, (double) Math.max(1, stepsPerStop(budget)) / steps);
    }

    private long stepsPerStop(Budget budget) {
        return budget.expectedWork() / instance.size();
    }
}
