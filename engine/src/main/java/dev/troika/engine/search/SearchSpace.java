package dev.troika.engine.search;

import dev.troika.engine.metric.Metric;
import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Instance;
import dev.troika.engine.nets.Neighbours;
import dev.troika.engine.nets.Surroundings;
import dev.troika.engine.nets.VantageTree;
import java.util.Optional;

/** An instance prepared for local search. It is immutable, and all threads share it. */
public final class SearchSpace {
    private static final int NEIGHBOURS = 40;

    /** Beyond this many stops there is no time to use long lists, and they would be most of the memory. */
    private static final int MANY_STOPS = 200_000;

    private static final int NEIGHBOURS_OF_MANY = 24;

    /** Up to this many locations, a table of all costs is small and faster than any metric. */
    private static final int MAX_TABULATED = 1200;

    private static final int NEIGHBOURS_IN_UNIT = 3;

    private final Instance instance;
    private final VantageTree tree;
    private final Neighbours neighbours;
    private final int size;
    private final long[] table;
    private final double unit;

    private SearchSpace(Instance instance, VantageTree tree, Neighbours neighbours) {
        this.instance = instance;
        this.tree = tree;
        this.neighbours = neighbours;
        this.size = instance.size();
        this.table = new long[size <= MAX_TABULATED ? size * size : 0];
        for (int cell = 0; cell < table.length; cell++) {
            table[cell] = instance.cost(cell / size, cell % size);
        }
        this.unit = measureUnit();
    }

    /** Empty if the budget ran out first. */
    public static Optional<SearchSpace> of(Instance instance, Budget budget) {
        Metric shape = instance.metric().shape();
        VantageTree tree = VantageTree.over(shape, budget);
        int wanted = instance.stopCount() > MANY_STOPS ? NEIGHBOURS_OF_MANY : NEIGHBOURS;
        return Neighbours.of(shape, tree, wanted, budget).map(lists -> new SearchSpace(instance, tree, lists));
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

    Surroundings newSurroundings() {
        return new Surroundings(instance.metric().shape(), tree, neighbours);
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
