package dev.troika.engine.search;

import dev.troika.engine.model.Plan;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.nets.Neighbours;
import dev.troika.engine.nets.OneWayArcs;
import dev.troika.engine.nets.SpreadNeighbours;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** An instance prepared for local search. It is immutable, and all threads share it. */
public final class SearchSpace {
    private static final SharedTuning.Sizes TUNING = SharedTuning.STANDARD.sizes();

    private final PlainInstance instance;
    private final Neighbours neighbours;
    private final Optional<OneWayArcs> oneWayArcs;
    private final int size;
    private final boolean large;
    private final long[] table;
    private final long[] neighbourCosts;
    private final double unit;
    private final float[] localUnits;
    private final double routeCharge;
    private final double lumpiness;

    private SearchSpace(PlainInstance instance, Neighbours nearest, Optional<OneWayArcs> oneWayArcs) {
        this.instance = instance;
        this.oneWayArcs = oneWayArcs;
        this.neighbours = oneWayArcs.map(OneWayArcs::neighbours).orElse(nearest);
        this.size = instance.size();
        this.large = instance.stopCount() > TUNING.mostStopsIfSmall();
        this.table = new long[size <= TUNING.mostTabulated() ? size * size : 0];
        for (int cell = 0; cell < table.length; cell++) {
            table[cell] = instance.cost(cell / size, cell % size);
        }
        this.neighbourCosts = size <= TUNING.mostWithNeighbourCosts() ? neighbourCosts() : new long[0];
        Spacing spacing = new Spacing(instance, neighbours);
        this.unit = oneWayArcs.map(spacing::unit).orElseGet(spacing::unit);
        this.localUnits = spacing.localUnits(unit);
        this.lumpiness = lumpiness(instance);
        double fixedCost = instance.fleet().fixedCost() * instance.costScale();
        double roundTrip = oneWayArcs.isPresent() ? cheapestDepotArcs(instance) : 0;
        this.routeCharge = isDear(roundTrip) ? roundTrip : fixedCost;
    }

    private SearchSpace(SearchSpace whole, PlainInstance part, IntUnaryOperator original, IntUnaryOperator number) {
        this.instance = part;
        this.oneWayArcs = Optional.empty();
        this.size = part.size();
        this.neighbours = whole.neighbours.restrictedTo(size, original, number);
        this.large = whole.large;
        this.table = new long[0];
        this.neighbourCosts = whole.neighbourCosts.length > 0 ? neighbourCosts() : new long[0];
        this.unit = whole.unit;
        this.lumpiness = whole.lumpiness;
        this.routeCharge = whole.routeCharge;
        this.localUnits = new float[size];
        for (int location = 0; location < size; location++) {
            localUnits[location] = whole.localUnits[original.applyAsInt(location)];
        }
    }

    private long[] neighbourCosts() {
        int count = neighbours.count();
        long[] costs = new long[size * count];
        Arrays.setAll(costs, cell -> cost(cell / count, neighbours.get(cell / count, cell % count)));
        return costs;
    }

    private static double lumpiness(PlainInstance instance) {
        double total = (double) instance.stops().totalDemand();
        if (total == 0 || instance.stops().splitDeliveries()) {
            return 1;
        }
        double demandOfAverageUnit = 0;
        for (int stop = 1; stop < instance.size(); stop++) {
            demandOfAverageUnit += (double) instance.demand(stop) / total * (double) instance.demand(stop);
        }
        double unevenness = demandOfAverageUnit * instance.stopCount() / total - 1;
        double bulk = demandOfAverageUnit / (double) instance.limits().capacity();
        return Math.min(TUNING.mostLumpiness(), 1 + unevenness * bulk);
    }

    private static long cheapestDepotArcs(PlainInstance instance) {
        long out = PlainInstance.UNREACHABLE;
        long back = PlainInstance.UNREACHABLE;
        for (int stop = 1; stop < instance.size(); stop++) {
            out = Math.min(out, instance.cost(PlainInstance.DEPOT, stop));
            back = Math.min(back, instance.cost(stop, PlainInstance.DEPOT));
        }
        return out + back;
    }

    /** Empty if the budget ran out first. */
    public static Optional<SearchSpace> of(PlainInstance instance, Budget budget) {
        int wanted = instance.stopCount() > TUNING.manyStops() ? TUNING.neighboursOfMany() : TUNING.neighbours();
        return Neighbours.of(instance.metric(), wanted, budget)
                .flatMap(nearest -> SpreadNeighbours.of(instance.metric(), nearest, budget))
                .map(lists -> new SearchSpace(instance, lists, OneWayArcs.of(instance, lists, budget)));
    }

    /**
     * A part of the instance, for ruin and recreate to search just as it would the whole.
     *
     * @param original the location here of each location of the part
     * @param number the location in the part of each location here, or the depot if it has none
     */
    public SearchSpace restrictedTo(PlainInstance part, IntUnaryOperator original, IntUnaryOperator number) {
        return new SearchSpace(this, part, original, number);
    }

    /** Whether there are too many stops to draw steps from all at once, or to break limits while a vehicle is spare. */
    public boolean isLarge() {
        return large;
    }

    public PlainInstance instance() {
        return instance;
    }

    /** The most routes of any plan. */
    public int routeLimit() {
        return instance.fleet().maxRoutes().orElse(Integer.MAX_VALUE);
    }

    /**
     * The route limit for a search from a feasible plan. If that serves every stop and routes are dear, the
     * search gets no further route: it would open one to remove an overload, and could not close it again.
     */
    public int routeLimitFrom(Plan start) {
        return hasDearRoutes() && start.served().cardinality() == instance.stopCount()
                ? start.routes().size()
                : routeLimit();
    }

    /** What every route pays: its fixed cost, and on strongly one-way costs also its way to and from a far depot. */
    public double routeCharge() {
        return routeCharge;
    }

    /** Whether one more route hardly ever saves as much travel as it is charged. */
    public boolean hasDearRoutes() {
        return isDear(routeCharge);
    }

    private boolean isDear(double charge) {
        return charge > TUNING.dearRouteUnits() * unit;
    }

    public Neighbours neighbours() {
        return neighbours;
    }

    /** Present if the costs are strongly one-way. Neighbours then follow these arcs, and not nearness. */
    public Optional<OneWayArcs> oneWayArcs() {
        return oneWayArcs;
    }

    /** The mean cost from a stop to its few nearest addresses. Temperatures are measured in it. */
    public double unit() {
        return unit;
    }

    public long cost(int from, int to) {
        return table.length > 0 ? table[from * size + to] : instance.cost(from, to);
    }

    public long costToNeighbour(int location, int rank) {
        return neighbourCosts.length > 0
                ? neighbourCosts[location * neighbours.count() + rank]
                : cost(location, neighbours.get(location, rank));
    }

    /**
     * 1 if the demands are alike or small, and more where a few stops take much of a vehicle. Packing those few then
     * decides the cost, which takes larger and hotter steps.
     */
    public double lumpiness() {
        return lumpiness;
    }

    /** The unit for steps near a stop. It follows the local spacing, so that dense and sparse areas cool together. */
    public double unitAt(int stop) {
        return localUnits[stop];
    }
}
