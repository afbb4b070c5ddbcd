package dev.troika.client;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Two-dimensional arrays, whose shape the engine cannot check once they are flattened. */
final class Rows {
    private Rows() {}

    static double[][] requireShape(double @Nullable [][] rows, int height, int width, String field) {
        if (rows == null || rows.length != height) {
            throw InvalidInputException.at(field, "has " + (rows == null ? 0 : rows.length) + " rows; give " + height);
        }
        for (int row = 0; row < height; row++) {
            int length = rows[row] == null ? 0 : rows[row].length;
            if (length != width) {
                throw InvalidInputException.at(field + "[" + row + "]", "has " + length + " values; give " + width);
            }
        }
        return rows;
    }

    static void flatten(double @Nullable [][] rows, int height, int width, String field, DoubleConsumer into) {
        for (double[] row : requireShape(rows, height, width, field)) {
            for (double value : row) {
                into.accept(value);
            }
        }
    }
}
