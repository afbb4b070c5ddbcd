package dev.troika.engine.search.plain.ruin;

import static dev.troika.engine.search.plain.ruin.LinkedRoutes.NONE;

import dev.troika.engine.model.plain.PlainInstance;
import java.util.Arrays;

/**
 * Which nodes visit each stop. Without split deliveries, stop {@code s} has node {@code s} or none. With them, its
 * visits form a list whose nodes come from a common stack.
 */
final class Visits {
    private final boolean split;
    private final int[] first;
    private final int[] next;
    private final int[] free;
    private int freeCount;

    /** With split deliveries, there is room for a few times {@code extraVisits} beyond one for each stop. */
    Visits(PlainInstance instance, int extraVisits) {
        split = instance.stops().splitDeliveries();
        int nodes = split ? 2 * (instance.size() + extraVisits) : instance.size();
        first = new int[instance.size()];
        next = new int[split ? nodes : 0];
        free = new int[split ? nodes : 0];
        Arrays.fill(first, NONE);
        // Node 0 stays unused, as it does without split deliveries.
        for (int node = free.length - 1; node > 0; node--) {
            free[freeCount++] = node;
        }
    }

    int nodeCount() {
        return split ? next.length : first.length;
    }

    /** The node of a visit to the stop, or {@code NONE}. */
    int first(int stop) {
        return first[stop];
    }

    /** Like {@link #first}, but for a stop without a visit it gives a node that is on no route. */
    int firstOrUnrouted(int stop) {
        return split ? Math.max(0, first[stop]) : stop;
    }

    /** The node of another visit to the same stop, or {@code NONE}. */
    int next(int node) {
        return split ? next[node] : NONE;
    }

    /** How many more visits can be opened with a node still in reserve for every stop. */
    int spareNodes() {
        return freeCount - first.length;
    }

    int open(int stop) {
        int node = split ? free[freeCount - 1] : stop;
        reopen(stop, node);
        return node;
    }

    /** Undoes the {@link #close} of a node. Closes must be undone in reverse order. */
    void reopen(int stop, int node) {
        if (split) {
            assert free[freeCount - 1] == node;
            freeCount--;
            next[node] = first[stop];
        }
        first[stop] = node;
    }

    void close(int stop, int node) {
        if (first[stop] == node) {
            first[stop] = next(node);
        } else {
            int earlier = first[stop];
            while (next[earlier] != node) {
                earlier = next[earlier];
            }
            next[earlier] = next[node];
        }
        if (split) {
            free[freeCount++] = node;
        }
    }
}
