package dev.troika.engine.dp;

import static dev.troika.engine.dp.PlanUnion.DEPOT;

import java.util.Arrays;

/** Splices segments that end in the two halves of one edge into longer ones. */
final class Splicer {
    private final PlanUnion union;
    private final Segments given = new Segments(16);
    private final Segments spliced = new Segments(16);

    /** The given segment that ends in a half-edge; stale entries are recognised, so none is ever cleared. */
    private final int[] segmentAt;

    private boolean[] used = new boolean[16];

    Splicer(PlanUnion union) {
        this.union = union;
        this.segmentAt = new int[PlanUnion.HALVES * union.portalCount()];
    }

    /** Starts afresh from a cell's segments. */
    void begin(Table table, int cell) {
        given.truncate(0);
        add(table.segments(), table.start(cell), table.start(cell + 1));
    }

    void add(Segments source, int from, int to) {
        for (int segment = from; segment < to; segment++) {
            note(source.first(segment));
            note(source.last(segment));
            given.add(source.first(segment), source.last(segment), source.load(segment), source.time(segment));
        }
    }

    private void note(int end) {
        if (end != DEPOT) {
            segmentAt[end] = given.size();
        }
    }

    /** The maximal paths that the last {@link #splice()} found. */
    Segments paths() {
        return spliced;
    }

    /** Finds the maximal paths, and returns the number of cycles that miss the depot. */
    int splice() {
        if (used.length < given.size()) {
            used = new boolean[2 * given.size()];
        }
        Arrays.fill(used, 0, given.size(), false);
        spliced.truncate(0);
        for (int segment = 0; segment < given.size(); segment++) {
            if (used[segment]) {
                continue;
            }
            if (beyond(given.first(segment)) < 0) {
                follow(segment, given.first(segment));
            } else if (beyond(given.last(segment)) < 0) {
                follow(segment, given.last(segment));
            }
        }
        int paths = spliced.size();
        for (int segment = 0; segment < given.size(); segment++) {
            if (!used[segment]) {
                follow(segment, given.first(segment));
            }
        }
        int cycles = spliced.size() - paths;
        spliced.truncate(paths);
        return cycles;
    }

    /** The segment that continues past an end, or -1. */
    private int beyond(int end) {
        int twin = end == DEPOT ? DEPOT : union.twin(end);
        if (twin == DEPOT) {
            return -1;
        }
        int segment = segmentAt[twin];
        return segment < given.size() && (given.first(segment) == twin || given.last(segment) == twin) ? segment : -1;
    }

    private void follow(int firstSegment, int start) {
        long load = 0;
        long time = 0;
        int segment = firstSegment;
        int entry = start;
        while (true) {
            used[segment] = true;
            load += given.load(segment);
            time += given.time(segment);
            int exit = given.first(segment) == entry ? given.last(segment) : given.first(segment);
            segment = beyond(exit);
            if (segment < 0 || used[segment]) {
                spliced.add(Math.min(start, exit), Math.max(start, exit), load, time);
                return;
            }
            entry = union.twin(exit);
        }
    }
}
