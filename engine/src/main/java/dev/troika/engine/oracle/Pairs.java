package dev.troika.engine.oracle;

import dev.troika.engine.metric.KnownCells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cells that are wanted and were never asked for, as rows in the order in which they were first named. Rows next to
 * each other may share a block. In a symmetric table, a pair is filed under whichever of its ends comes first.
 */
final class Pairs {
    /** The columns wanted from one source, of which some may repeat. */
    static final class Row {
        final int source;
        int[] columns = {};
        int count;

        private Row(int source) {
            this.source = source;
        }

        private void add(int column) {
            if (count == columns.length) {
                columns = Arrays.copyOf(columns, 2 * count + 1);
            }
            columns[count++] = column;
        }

        IntStream stream() {
            return Arrays.stream(columns, 0, count);
        }
    }

    private static final int UNNAMED = Integer.MAX_VALUE;

    private final KnownCells known;
    private final boolean symmetric;
    private final int[] places;
    private final List<Row> rows = new ArrayList<>();

    Pairs(KnownCells known) {
        this.known = known;
        this.symmetric = known.traits().symmetric();
        this.places = new int[known.size()];
        Arrays.fill(places, UNNAMED);
    }

    /** Fixes the order of some rows before their cells are added. */
    Pairs inOrder(int[] sources) {
        Arrays.stream(sources).forEach(this::row);
        return this;
    }

    void add(int from, int to) {
        if (from == to || known.isAsked(from, to)) {
            return;
        }
        if (symmetric && places[to] < places[from]) {
            row(to).add(from);
        } else {
            row(from).add(to);
        }
    }

    Pairs addAll(int[] sources, int[] destinations) {
        for (int from : sources) {
            for (int to : destinations) {
                add(from, to);
            }
        }
        return this;
    }

    private Row row(int source) {
        if (places[source] == UNNAMED) {
            places[source] = rows.size();
            rows.add(new Row(source));
        }
        return rows.get(places[source]);
    }

    /** The rows that want a cell. */
    List<Row> rows() {
        return rows.stream().filter(row -> row.count > 0).toList();
    }

    int locationCount() {
        return places.length;
    }
}
