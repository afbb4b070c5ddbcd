package dev.troika.engine.oracle;

import dev.troika.engine.metric.KnownCells;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the stops that may be nearest to another, from landmarks alone. A stop's coordinates are its costs to the
 * landmarks and, negated, from them. By the triangle inequality, no coordinate falls by more than the cost of a trip
 * (the bound of Goldberg and Harrelson), and a k-d tree finds the stops for which the largest fall is least.
 */
final class LandmarkIndex {
    private static final int LEAF_SIZE = 12;

    /** Costs with no geometry defeat the tree, so a search ends after this many stops for each one kept. */
    private static final int VISITS_PER_NEIGHBOUR = 24;

    private final float[][] coordinates;

    // Node i holds a range of the stops, and its halves are nodes 2i and 2i + 1.
    private final int[] stops;
    private final float[][] highest;

    private LandmarkIndex(float[][] coordinates, int[] stops) {
        this.coordinates = coordinates;
        this.stops = stops.clone();
        this.highest = new float[4 * (stops.length / LEAF_SIZE + 1)][];
        split(1, 0, stops.length);
    }

    /** An index of where each of some stops can go cheaply, or with {@code outward} false, be reached from. */
    static LandmarkIndex of(KnownCells known, int[] landmarks, int[] stops, boolean outward) {
        double blocked = 2 * known.traits().longest();
        float[][] coordinates = new float[known.size()][];
        for (int stop : stops) {
            coordinates[stop] = new float[2 * landmarks.length];
            for (int i = 0; i < landmarks.length; i++) {
                float there = (float) Math.min(blocked, known.distance(stop, landmarks[i]));
                float back = (float) Math.min(blocked, known.distance(landmarks[i], stop));
                coordinates[stop][2 * i] = outward ? there : -there;
                coordinates[stop][2 * i + 1] = outward ? -back : back;
            }
        }
        return new LandmarkIndex(coordinates, stops);
    }

    /** The stops, in an order that keeps most near ones together. */
    int[] order() {
        return stops.clone();
    }

    /** Up to {@code count} other stops, those with the lowest bound first. */
    int[] nearest(int stop, int count) {
        Search search = new Search(stop, count);
        search.descend(1, 0, stops.length);
        return Arrays.copyOf(search.found, search.foundCount);
    }

    private void split(int node, int from, int to) {
        int dimension = coordinates[stops[from]].length;
        float[] high = coordinates[stops[from]].clone();
        float[] low = high.clone();
        for (int i = from; i < to; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                high[axis] = Math.max(high[axis], coordinates[stops[i]][axis]);
                low[axis] = Math.min(low[axis], coordinates[stops[i]][axis]);
            }
        }
        highest[node] = high;
        if (to - from > LEAF_SIZE) {
            int widest = IntStream.range(0, dimension)
                    .boxed()
                    .max(Comparator.comparingDouble(axis -> high[axis] - low[axis]))
                    .orElseThrow();
            sortAlong(widest, from, to);
            split(2 * node, from, (from + to) >>> 1);
            split(2 * node + 1, (from + to) >>> 1, to);
        }
    }

    private void sortAlong(int axis, int from, int to) {
        int[] sorted = Arrays.stream(stops, from, to)
                .boxed()
                .sorted(Comparator.comparingDouble(stop -> coordinates[stop][axis]))
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(sorted, 0, stops, from, sorted.length);
    }

    /** One search, which keeps the best stops met so far in order. */
    private final class Search {
        private final int query;
        private final int[] found;
        private final float[] bounds;
        private int foundCount;
        private int visitsLeft;
        private float radius = Float.POSITIVE_INFINITY;

        Search(int query, int count) {
            this.query = query;
            this.found = new int[count];
            this.bounds = new float[count];
            this.visitsLeft = VISITS_PER_NEIGHBOUR * Math.max(count, LEAF_SIZE);
        }

        void descend(int node, int from, int to) {
            if (to - from <= LEAF_SIZE) {
                for (int i = from; i < to; i++) {
                    visit(stops[i]);
                }
                return;
            }
            int middle = (from + to) >>> 1;
            float left = largestFall(highest[2 * node]);
            float right = largestFall(highest[2 * node + 1]);
            if (left <= right) {
                descendIfNear(left, 2 * node, from, middle);
                descendIfNear(right, 2 * node + 1, middle, to);
            } else {
                descendIfNear(right, 2 * node + 1, middle, to);
                descendIfNear(left, 2 * node, from, middle);
            }
        }

        private void descendIfNear(float bound, int node, int from, int to) {
            if (bound < radius && visitsLeft > 0) {
                descend(node, from, to);
            }
        }

        private void visit(int stop) {
            visitsLeft--;
            float bound = largestFall(coordinates[stop]);
            if (bound >= radius || stop == query) {
                return;
            }
            foundCount = Math.min(foundCount + 1, found.length);
            int rank = foundCount - 1;
            for (; rank > 0 && bounds[rank - 1] > bound; rank--) {
                found[rank] = found[rank - 1];
                bounds[rank] = bounds[rank - 1];
            }
            found[rank] = stop;
            bounds[rank] = bound;
            radius = foundCount == found.length ? bounds[foundCount - 1] : radius;
        }

        /** Exact below the radius, and otherwise at least the radius. */
        private float largestFall(float[] target) {
            float[] origin = coordinates[query];
            float largest = 0;
            for (int axis = 0; axis < origin.length && largest < radius; axis++) {
                float fall = origin[axis] - target[axis];
                largest = fall > largest ? fall : largest;
            }
            return largest;
        }
    }
}
