package dev.troika.engine.metric;

/**
 * A square table of non-negative numbers that gives back exactly what it was given. It takes 4 bytes a cell while
 * all of them are floats, or all are short decimals, and widens to 8 otherwise.
 */
final class Cells {
    private static final int INFINITE = -1;
    private static final int MAX_DECIMALS = 6;

    private enum Encoding {
        DECIMAL,
        FLOAT,
        DOUBLE
    }

    private final int size;
    private final int[][] narrow;
    private final double[][] wide;
    private final Runnable beforeWidening;
    private Encoding encoding = Encoding.DECIMAL;
    private int decimals;
    private double divisor = 1;
    private double largest;

    Cells(int size, Runnable beforeWidening) {
        this.beforeWidening = beforeWidening;
        this.size = size;
        this.narrow = new int[size][size];
        this.wide = new double[size][];
    }

    double get(int row, int column) {
        if (encoding == Encoding.DECIMAL) {
            int units = narrow[row][column];
            return units == INFINITE ? Double.POSITIVE_INFINITY : divisor == 1 ? units : units / divisor;
        }
        return encoding == Encoding.FLOAT ? Float.intBitsToFloat(narrow[row][column]) : wide[row][column];
    }

    void set(int row, int column, double value) {
        if (value > largest && value != Double.POSITIVE_INFINITY) {
            largest = value;
        }
        if (encoding == Encoding.DECIMAL
                ? !fitsDecimal(value, divisor)
                : encoding == Encoding.FLOAT && !fitsFloat(value)) {
            makeRoomFor(value);
        }
        switch (encoding) {
            case DECIMAL -> narrow[row][column] = toUnits(value, divisor);
            case FLOAT -> narrow[row][column] = Float.floatToRawIntBits((float) value);
            case DOUBLE -> wide[row][column] = value;
        }
    }

    /** The largest finite value ever set. */
    double largest() {
        return largest;
    }

    int decimals() {
        return encoding == Encoding.DECIMAL ? decimals : Metric.Traits.ANY_DECIMALS;
    }

    boolean isWide() {
        return encoding == Encoding.DOUBLE;
    }

    private void makeRoomFor(double value) {
        if (encoding == Encoding.DECIMAL) {
            double finer = divisor;
            for (int more = decimals + 1; more <= MAX_DECIMALS; more++) {
                finer *= 10;
                if (fitsDecimal(value, finer) && fitsDecimal(largest, finer)) {
                    recodeAsDecimals(more, finer);
                    return;
                }
            }
            if (fitsFloat(value) && allFitFloats()) {
                recodeAsFloats();
                return;
            }
        }
        recodeAsDoubles();
    }

    private void recodeAsDecimals(int newDecimals, double newDivisor) {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                narrow[row][column] = toUnits(get(row, column), newDivisor);
            }
        }
        decimals = newDecimals;
        divisor = newDivisor;
    }

    private void recodeAsFloats() {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                narrow[row][column] = Float.floatToRawIntBits((float) get(row, column));
            }
        }
        encoding = Encoding.FLOAT;
    }

    private void recodeAsDoubles() {
        beforeWidening.run();
        for (int row = 0; row < size; row++) {
            wide[row] = new double[size];
            for (int column = 0; column < size; column++) {
                wide[row][column] = get(row, column);
            }
            // Dropping each row as it is copied keeps the peak at 8 bytes a cell.
            narrow[row] = new int[0];
        }
        encoding = Encoding.DOUBLE;
    }

    private boolean allFitFloats() {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                if (!fitsFloat(get(row, column))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean fitsFloat(double value) {
        return (float) value == value;
    }

    private static boolean fitsDecimal(double value, double divisor) {
        return value == Double.POSITIVE_INFINITY || toUnits(value, divisor) / divisor == value;
    }

    private static int toUnits(double value, double divisor) {
        return value == Double.POSITIVE_INFINITY ? INFINITE : (int) (value * divisor + 0.5);
    }
}
