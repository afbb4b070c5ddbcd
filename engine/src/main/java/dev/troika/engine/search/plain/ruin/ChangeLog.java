package dev.troika.engine.search.plain.ruin;

import java.util.Arrays;

/** The visits added and removed since a commit, oldest first, with what it takes to undo them without pricing an arc. */
final class ChangeLog {
    /** One visit added or removed. Entries are reused. */
    static final class Change {
        boolean added;
        int node;
        int stop;
        long quantity;
        int predecessor;

        // Before the change: the costs of the arcs that left the predecessor and the node, and the route's room.
        long costIn;
        long costOut;
        long room;
    }

    private Change[] changes = {};
    private int size;

    /** Adds an entry for the caller to fill. */
    Change append() {
        if (size == changes.length) {
            grow();
        }
        return changes[size++];
    }

    private void grow() {
        changes = Arrays.copyOf(changes, Math.max(64, 2 * size));
        for (int i = size; i < changes.length; i++) {
            changes[i] = new Change();
        }
    }

    int size() {
        return size;
    }

    Change get(int index) {
        return changes[index];
    }

    void clear() {
        size = 0;
    }
}
