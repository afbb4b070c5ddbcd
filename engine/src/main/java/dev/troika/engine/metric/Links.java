package dev.troika.engine.metric;

import java.util.Arrays;

/** For each location, a growing list of links. A link packs a length and a target into a long, and sorts by length. */
final class Links {
    private final long[][] lists;
    private final int[] counts;

    Links(int size) {
        this.lists = new long[size][];
        this.counts = new int[size];
        Arrays.fill(lists, new long[0]);
    }

    static long link(int target, float length) {
        return (long) Float.floatToRawIntBits(length) << Integer.SIZE | target;
    }

    static int target(long link) {
        return (int) link;
    }

    static float length(long link) {
        return Float.intBitsToFloat((int) (link >>> Integer.SIZE));
    }

    void add(int location, int target, float length) {
        if (counts[location] == lists[location].length) {
            lists[location] = Arrays.copyOf(lists[location], counts[location] * 3 / 2 + 8);
        }
        lists[location][counts[location]++] = link(target, length);
    }

    int count(int location) {
        return counts[location];
    }

    /** The list itself, of which the first {@link #count} entries are links. */
    long[] of(int location) {
        return lists[location];
    }
}
