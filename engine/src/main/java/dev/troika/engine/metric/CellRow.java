package dev.troika.engine.metric;

import dev.troika.engine.metric.KnownCells.CellVisitor;
import java.util.Arrays;

/** One sparse row of cells: a hash table from columns to numbers, with linear probing. */
final class CellRow {
    private static final int FREE = -1;
    private static final int FIRST_CAPACITY = 4;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private int[] columns = {};
    private double[] values = {};
    private int size;

    CellRow() {
        resize(FIRST_CAPACITY);
    }

    CellRow copy() {
        CellRow copy = new CellRow();
        copy.columns = columns.clone();
        copy.values = values.clone();
        copy.size = size;
        return copy;
    }

    boolean contains(int column) {
        return columns[slotOf(column)] == column;
    }

    /** NaN for a column that the row lacks. */
    double get(int column) {
        int slot = slotOf(column);
        return columns[slot] == column ? values[slot] : Double.NaN;
    }

    void put(int column, double value) {
        int slot = slotOf(column);
        values[slot] = value;
        if (columns[slot] == FREE) {
            columns[slot] = column;
            if (++size > columns.length / 4 * 3) {
                resize(2 * columns.length);
            }
        }
    }

    void forEachFinite(CellVisitor visitor) {
        for (int slot = 0; slot < columns.length; slot++) {
            if (columns[slot] != FREE && Double.isFinite(values[slot])) {
                visitor.visit(columns[slot], values[slot]);
            }
        }
    }

    private int slotOf(int column) {
        int mask = columns.length - 1;
        int slot = (column * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
        while (columns[slot] != column && columns[slot] != FREE) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void resize(int capacity) {
        int[] oldColumns = columns;
        double[] oldValues = values;
        columns = new int[capacity];
        values = new double[capacity];
        size = 0;
        Arrays.fill(columns, FREE);
        for (int slot = 0; slot < oldColumns.length; slot++) {
            if (oldColumns[slot] != FREE) {
                put(oldColumns[slot], oldValues[slot]);
            }
        }
    }
}
