package dev.troika.engine.search.plain.ruin;

import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.SearchSpace;
import java.util.Arrays;

/** The stops that wait to be inserted, each with the quantity that it still needs. */
final class Backlog {
    static final int MOST_STOPS = 1024;

    private static final long ABSENT = -1;

    /** Greater quantities count as this, so that keys do not overflow. */
    private static final long HEAVIEST = Long.MAX_VALUE / 2 / MOST_STOPS;

    // A draw picks the first order whose bound is above it.
    private static final RuinTuning.Orders ORDERS = RuinTuning.STANDARD.orders();
    private static final int RANDOM = ORDERS.random();
    private static final int HEAVIEST_FIRST = RANDOM + ORDERS.heaviestFirst();
    private static final int FARTHEST_FIRST = HEAVIEST_FIRST + ORDERS.farthestFirst();
    private static final int NEAREST_FIRST = FARTHEST_FIRST + ORDERS.nearestFirst();

    private final SearchSpace space;
    private final RandomDraws draws;
    private final int[] stops;
    private final int[] unsorted;
    private final long[] keys;
    private final long[] quantity;
    private int size;

    Backlog(SearchSpace space, RandomDraws draws) {
        this.space = space;
        this.draws = draws;
        int locations = space.instance().size();
        stops = new int[Math.min(locations, MOST_STOPS)];
        unsorted = new int[stops.length];
        keys = new long[stops.length];
        quantity = new long[locations];
        Arrays.fill(quantity, ABSENT);
    }

    void add(int stop, long needed) {
        if (quantity[stop] == ABSENT) {
            quantity[stop] = 0;
            stops[size++] = stop;
        }
        quantity[stop] += needed;
    }

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** The stop to insert next. */
    int peek() {
        return stops[size - 1];
    }

    /** Removes the next stop, and returns what it needs. */
    long pop() {
        int stop = stops[--size];
        long needed = quantity[stop];
        quantity[stop] = ABSENT;
        return needed;
    }

    void clear() {
        while (size > 0) {
            pop();
        }
    }

    /** Sorts the stops in an order drawn from: random, heaviest first, farthest first and nearest first. */
    void shuffle() {
        int order = draws.below(NEAREST_FIRST);
        if (order < HEAVIEST_FIRST) {
            for (int i = 1; i < size; i++) {
                int other = draws.below(i + 1);
                int stop = stops[i];
                stops[i] = stops[other];
                stops[other] = stop;
            }
        }
        if (order >= RANDOM) {
            for (int i = 0; i < size; i++) {
                keys[i] = priority(stops[i], order) * MOST_STOPS + i;
            }
            sortByKeys();
        }
    }

    private long priority(int stop, int order) {
        if (order < HEAVIEST_FIRST) {
            return Math.min(quantity[stop], HEAVIEST);
        }
        long remoteness = space.cost(PlainInstance.DEPOT, stop);
        return order < FARTHEST_FIRST ? remoteness : -remoteness;
    }

    /** Counts the lesser keys of each, which for so few is faster than a sort that branches. No two keys are equal. */
    private void sortByKeys() {
        System.arraycopy(stops, 0, unsorted, 0, size);
        for (int i = 0; i < size; i++) {
            long lesser = 0;
            for (int other = 0; other < size; other++) {
                lesser += (keys[other] - keys[i]) >>> 63;
            }
            stops[(int) lesser] = unsorted[i];
        }
    }
}
