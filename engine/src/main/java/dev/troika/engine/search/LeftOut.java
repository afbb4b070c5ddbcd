package dev.troika.engine.search;

import java.util.function.IntPredicate;

/** The stops that a plan does not serve, as a set that can be drawn from. */
final class LeftOut {
    private final int[] stops;
    private final int[] place;
    private int size;

    LeftOut(int locations, IntPredicate isLeftOut) {
        stops = new int[locations];
        place = new int[locations];
        for (int stop = 1; stop < locations; stop++) {
            if (isLeftOut.test(stop)) {
                add(stop);
            }
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean contains(int stop) {
        return place[stop] < size && stops[place[stop]] == stop;
    }

    int draw(Dice dice) {
        return stops[dice.below(size)];
    }

    void add(int stop) {
        place[stop] = size;
        stops[size++] = stop;
    }

    void remove(int stop) {
        int last = stops[--size];
        stops[place[stop]] = last;
        place[last] = place[stop];
    }
}
