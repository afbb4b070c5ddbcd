package dev.troika.engine.search;

import dev.troika.engine.metric.Metric;
import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Instance;
import dev.troika.engine.nets.Neighbours;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** An instance prepared for local search. It is immutable, and all threads share it. */
public final class SearchSpace {
    private static final int NEIGHBOURS = 40;

    /** Beyond this many stops there is no time to use long lists, and they would be most of the memory. */
    private static final int MANY_STOPS = 200_000;

    private static final int NEIGHBOURS_OF_MANY = 24;

    /** Up to this many locations, a table of all costs is small and faster than any metric. */
    private static final int MAX_TABULATED = 1200;

    private static final int MOST_STOPS_IF_SMALL = 2_000;
    private static final int NEIGHBOURS_IN_UNIT = 3;
    private static final int NEIGHBOURS_IN_LOCAL_UNIT = 10;

    /** How fully a stop's own unit follows the spacing around it: 0 for not at all, 1 for in proportion. */
    private static final double LOCALITY = 0.6;

    // Among stops at one address, or far from all others, the spacing says little of what a step can gain.
    private static final double LEAST_RELATIVE_SPACING = 0.05;
    private static final double MOST_RELATIVE_SPACING = 50;

    private final Instance instance;
    private final Neighbours neighbours;
    private final int size;
    private final boolean large;
    private final long[] table;
    private final double unit;
    private final float[] localUnits;

    private SearchSpace(Instance instance, Neighbours neighbours) {
        this.instance = instance;
        this.neighbours = neighbours;
        this.size = instance.size();
        this.large = instance.stopCount() > MOST_STOPS_IF_SMALL;
        this.table = new long[size <= MAX_TABULATED ? size * size : 0];
        for (int cell = 0; cell < table.length; cell++) {
            table[cell] = instance.cost(cell / size, cell % size);
        }
        this.unit = measureUnit();
        this.localUnits = measureLocalUnits();
    }

    private SearchSpace(SearchSpace whole, Instance part, IntUnaryOperator original, IntUnaryOperator number) {
        this.instance = part;
        this.size = part.size();
        this.neighbours = whole.neighbours.restrictedTo(size, original, number);
        this.large = whole.large;
        this.table = new long[0];
        this.unit = whole.unit;
        this.localUnits = new float[size];
        for (int location = 0; location < size; location++) {
            localUnits[location] = whole.localUnits[original.applyAsInt(location)];
        }
    }

    /** Empty if the budget ran out first. */
    public static Optional<SearchSpace> of(Instance instance, Budget budget) {
        int wanted = instance.stopCount() > MANY_STOPS ? NEIGHBOURS_OF_MANY : NEIGHBOURS;
        return Neighbours.of(instance.metric(), wanted, budget).map(lists -> new SearchSpace(instance, lists));
    }

    /**
     * A part of the instance, for ruin and recreate to search just as it would the whole.
     *
     * @param original the location here of each location of the part
     * @param number the location in the part of each location here, or the depot if it has none
     */
    public SearchSpace restrictedTo(Instance part, IntUnaryOperator original, IntUnaryOperator number) {
        return new SearchSpace(this, part, original, number);
    }

    /** Whether there are too many stops for the search to break limits, or to roam over all of them at once. */
    public boolean isLarge() {
        return large;
    }

    public Instance instance() {
        return instance;
    }

    public Neighbours neighbours() {
        return neighbours;
    }

    /** The mean cost from a stop to its three nearest addresses. Temperatures are measured in it. */
    public double unit() {
        return unit;
    }

    long cost(int from, int to) {
        return table.length > 0 ? table[from * size + to] : instance.cost(from, to);
    }

    /** The unit for steps near a stop. With one temperature for all, towns would still boil as the country froze. */
    double unitAt(int stop) {
        return localUnits[stop];
    }

    private float[] measureLocalUnits() {
        Metric shape = instance.metric().shape();
        float[] spacing = new float[size];
        double total = Double.MIN_NORMAL;
        for (int stop = 1; stop < size; stop++) {
            for (int rank = 0; rank < Math.min(NEIGHBOURS_IN_LOCAL_UNIT, neighbours.count()); rank++) {
                spacing[stop] += (float) shape.distance(stop, neighbours.get(stop, rank));
            }
            total += spacing[stop];
        }
        float[] units = new float[size];
        for (int stop = 1; stop < size; stop++) {
            double relative = Math.max(LEAST_RELATIVE_SPACING, spacing[stop] / total * size);
            units[stop] = (float) (unit * StrictMath.pow(Math.min(MOST_RELATIVE_SPACING, relative), LOCALITY));
        }
        return units;
    }

    private double measureUnit() {
        double sum = 0;
        long terms = 0;
        for (int stop = 1; stop < size; stop++) {
            int found = 0;
            for (int rank = 0; rank < neighbours.count() && found < NEIGHBOURS_IN_UNIT; rank++) {
                int neighbour = neighbours.get(stop, rank);
                long cost = Math.min(cost(stop, neighbour), cost(neighbour, stop));
                if (cost > 0 && cost < Instance.UNREACHABLE) {
                    sum += (double) cost;
                    found++;
                }
            }
            terms += found;
        }
        double spacing = instance.metric().traits().longest() * instance.costScale() / size;
        return Math.max(1, terms == 0 ? spacing : sum / (double) terms);
    }
}
