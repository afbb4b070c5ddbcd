package dev.troika.client.io;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows below the header of a CSV of stops, without those that only decorate the table. No stop is dropped. */
final class StopRows {
    private static final Pattern RULE = Pattern.compile("[-=_*+:|\u2014\u2500 ]+");
    private static final Pattern UNIT = Pattern.compile("(?i)|-|\u00b0|[(\\[].*[)\\]]|" + CsvNumbers.UNITS);
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|totaal):?");

    private final Draft draft;
    private final StopHeader header;
    private final CsvNumbers numbers;
    private final int[] numeric;
    private final Csv.Rows rows;
    private Csv.@Nullable Row ahead;
    private int firstRowSize;

    StopRows(Draft draft, StopHeader header, CsvNumbers numbers) throws FileException {
        this.draft = draft;
        this.header = header;
        this.numbers = numbers;
        numeric = header.numericColumns().stream().toArray();
        rows = header.csv.rowsAfter(header.row.line());
        ahead = rows.next();
        header.csv.preamble().stream()
                .mapToInt(Csv.Row::line)
                .filter(line -> line < header.row.line())
                .forEach(draft::skip);
    }

    Csv.@Nullable Row next() throws FileException {
        while (ahead != null) {
            Csv.Row row = ahead;
            ahead = rows.next();
            if (isTotal(row, ahead == null) || isDecoration(row)) {
                draft.skip(row.line());
            } else {
                requireAligned(row);
                return row;
            }
        }
        return null;
    }

    /** A stop may be called Total too, but then it has a position, and is not the sum of those above. */
    private boolean isTotal(Csv.Row row, boolean isLast) throws FileException {
        int position = Math.max(header.column(StopColumn.LATITUDE), header.column(StopColumn.X));
        boolean lacksPosition = position >= 0 && row.cell(position).isEmpty();
        if (!(lacksPosition || isLast)
                || !TOTAL.matcher(row.filled().findFirst().orElseThrow()).matches()) {
            return false;
        }
        int summed = header.has(StopColumn.DEMAND) ? header.column(StopColumn.DEMAND) : position;
        return lacksPosition || isSumOfRowsAbove(row, summed);
    }

    private boolean isSumOfRowsAbove(Csv.Row last, int column) throws FileException {
        double sum = 0;
        Csv.Rows above = header.csv.rowsAfter(header.row.line());
        for (Csv.Row row = above.next(); row != null && row.line() < last.line(); row = above.next()) {
            double value = numbers.number(row.cell(column), "total", row.line());
            sum += Double.isNaN(value) ? 0 : value;
        }
        return Math.abs(sum - numbers.number(last.cell(column), "total", last.line())) < 1e-3 * Math.abs(sum);
    }

    private boolean isDecoration(Csv.Row row) {
        for (int column : numeric) {
            if (CsvNumbers.looksNumeric(row.cell(column))) {
                return false;
            }
        }
        return row.cells().equals(header.row.cells())
                || row.filled().allMatch(cell -> RULE.matcher(cell).matches())
                || (numeric.length > 0 && (row.cell(0).startsWith("#") || isUnits(row)));
    }

    private boolean isUnits(Csv.Row row) {
        return firstRowSize == 0
                && UNIT.matcher(row.cell(header.column(StopColumn.ID))).matches()
                && Arrays.stream(numeric)
                        .allMatch(column -> UNIT.matcher(row.cell(column)).matches())
                && Arrays.stream(numeric).anyMatch(column -> row.cell(column).length() > 0);
    }

    /** An unquoted separator inside a cell shifts the cells after it, which would then be misread. */
    private void requireAligned(Csv.Row row) throws FileException {
        if (firstRowSize == 0) {
            firstRowSize = row.size();
        }
        if (row.width() > header.row.size() || row.size() > Math.max(header.row.size(), firstRowSize)) {
            throw draft.source.fault(
                    row.line(),
                    "the row has " + row.size() + " cells and the header " + header.row.size()
                            + "; put quotes around a cell that holds the separator, such as a decimal comma");
        }
    }
}
