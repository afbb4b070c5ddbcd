package dev.troika.client.io;

import static dev.troika.client.io.Messages.quote;

import dev.troika.v1.Matrix;
import dev.troika.v1.MatrixLayout;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads a CSV of costs or times, in which a row is the origin and a column the destination. */
final class MatrixCsv {
    /** Stands for an empty cell until all are read: what it means depends on the others. */
    private static final double EMPTY = -1;

    private final Draft draft;
    private final Source source;
    private final List<String> ids;
    private final MatrixShape shape;
    private final CsvNumbers numbers;
    private final Csv csv;
    private final int size;
    private final double[] cells;

    private MatrixCsv(Draft draft, Source source, List<String> ids) throws FileException {
        this.draft = draft;
        this.source = source;
        this.ids = ids;
        csv = Csv.open(
                source, row -> (int) row.filled().filter(MatrixShape::isCell).count());
        shape = new MatrixShape(csv, ids);
        int firstColumn = Arrays.stream(shape.columns()).min().orElse(0);
        numbers = new CsvNumbers(csv, shape.headerLine(), column -> column >= firstColumn, draft.options.decimalMark());
        size = ids.size();
        cells = new double[size * size];
    }

    /** Reads the matrix of the draft's locations, in their present order, for the named field of the instance. */
    static Matrix read(Draft draft, Path file, String field) throws FileException {
        List<String> ids = Locations.ids(draft.instance.build());
        if (ids.isEmpty()) {
            throw draft.source.fault("it lists no locations for the matrix " + file + " to belong to");
        }
        MatrixCsv matrix = new MatrixCsv(draft, Source.of(file), ids);
        draft.places.add(field, file.toString(), matrix.shape.lines(), ids.size());
        return matrix.read();
    }

    private Matrix read() throws FileException {
        Map<Integer, Integer> stopOnLine = new HashMap<>();
        IntStream.range(0, size).forEach(stop -> stopOnLine.put(shape.lines()[stop], stop));
        Csv.Rows rows = csv.rowsAfter(shape.headerLine());
        for (Csv.Row row = rows.next(); row != null; row = rows.next()) {
            Integer from = stopOnLine.get(row.line());
            for (int to = 0; from != null && to < size; to++) {
                cells[from * size + to] = from == to ? 0 : cell(row, from, to);
            }
        }
        settleEmptyCells();
        Matrix.Builder matrix = Matrix.newBuilder().setLayout(MatrixLayout.MATRIX_LAYOUT_FULL);
        Arrays.stream(cells).forEach(matrix::addValues);
        return matrix.build();
    }

    private double cell(Csv.Row row, int from, int to) throws FileException {
        String text = row.cell(shape.columns()[to]);
        if (text.isEmpty()) {
            return EMPTY;
        }
        double value = numbers.number(text, "cell", row.line());
        if (Matrices.isCost(value)) {
            return value;
        }
        if (Matrices.meansUnreachable(text)) {
            return Double.POSITIVE_INFINITY;
        }
        throw source.fault(row.line(), Matrices.badCell(quote(ids.get(from)), quote(ids.get(to)), text));
    }

    private void settleEmptyCells() {
        long empty = Arrays.stream(cells).filter(cell -> cell == EMPTY).count();
        if (empty == 0) {
            return;
        }
        boolean symmetric = isTriangleEmpty(true) || isTriangleEmpty(false);
        for (int cell = 0; cell < cells.length; cell++) {
            if (cells[cell] == EMPTY) {
                double mirrored = cells[cell % size * size + cell / size];
                cells[cell] = symmetric && mirrored != EMPTY ? mirrored : Double.POSITIVE_INFINITY;
            }
        }
        draft.warn(
                source.name(),
                symmetric
                        ? "one triangle of the matrix is empty, so each cell holds for both directions"
                        : "empty cells (" + empty + ") are taken as pairs that cannot be travelled");
    }

    private boolean isTriangleEmpty(boolean upper) {
        int[] columns = shape.columns();
        return IntStream.range(0, cells.length)
                .filter(cell -> cell / size != cell % size && upper == (columns[cell / size] < columns[cell % size]))
                .allMatch(cell -> cells[cell] == EMPTY);
    }
}
