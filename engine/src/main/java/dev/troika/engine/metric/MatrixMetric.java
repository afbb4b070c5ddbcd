package dev.troika.engine.metric;

/** Distances given outright, held at 4 bytes a cell where their values allow. */
public final class MatrixMetric implements Metric {
    private final int size;
    private final Cells cells;
    private final Traits traits;

    private MatrixMetric(int size, Cells cells, Traits traits) {
        this.size = size;
        this.cells = cells;
        this.traits = traits;
    }

    /** A matrix from its rows. */
    public static MatrixMetric of(double[]... rows) {
        Builder builder = new Builder(rows.length);
        for (int from = 0; from < rows.length; from++) {
            for (int to = 0; to < rows.length; to++) {
                builder.set(from, to, rows[from][to]);
            }
        }
        return builder.build();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double distance(int from, int to) {
        return cells.get(from, to);
    }

    @Override
    public Traits traits() {
        return traits;
    }

    /** Fills a matrix cell by cell, on one thread. It allocates 4 bytes a cell at once, and 4 more if it must. */
    public static final class Builder {
        private final int size;
        private final Cells cells;
        private boolean complete = true;

        public Builder(int size) {
            this(size, () -> {});
        }

        /** {@code beforeWidening} runs before the further 4 bytes a cell are allocated, and may throw to prevent it. */
        public Builder(int size, Runnable beforeWidening) {
            this.size = size;
            this.cells = new Cells(size, beforeWidening);
        }

        /** Sets a cell to a value from 0 to {@link Metric#MAX_DISTANCE}, or to infinity. The diagonal is ignored. */
        public void set(int from, int to, double distance) {
            if (from != to) {
                cells.set(from, to, distance);
                complete &= distance != Double.POSITIVE_INFINITY;
            }
        }

        /** Whether some value has forced the matrix to 8 bytes a cell. */
        public boolean isWide() {
            return cells.isWide();
        }

        public MatrixMetric build() {
            return new MatrixMetric(
                    size, cells, new Traits(cells.largest(), cells.decimals(), isSymmetric(), complete, false));
        }

        private boolean isSymmetric() {
            for (int from = 0; from < size; from++) {
                for (int to = 0; to < from; to++) {
                    if (cells.get(from, to) != cells.get(to, from)) {
                        return false;
                    }
                }
            }
            return true;
        }
    }
}
