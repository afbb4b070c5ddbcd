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
    private final int[] numeric;
    private final Csv.Rows rows;
    private int firstRowSize;

    StopRows(Draft draft, StopHeader header) {
        this.draft = draft;
        this.header = header;
        numeric = header.numericColumns().stream().toArray();
        rows = header.csv.rowsAfter(header.row.line());
    }

    Csv.@Nullable Row next() throws FileException {
        for (Csv.Row row = rows.next(); row != null; row = rows.next()) {
            if (isTotal(row) || isDecoration(row)) {
                draft.skip(row.line());
            } else {
                requireAligned(row);
                return row;
            }
        }
        return null;
    }

    /** A stop may be called Total, but then it has a position. Where stops have none, the matrix will tell. */
    private boolean isTotal(Csv.Row row) {
        int position = Math.max(header.column(StopColumn.LATITUDE), header.column(StopColumn.X));
        return position >= 0
                && row.cell(position).chars().noneMatch(Character::isDigit)
                && TOTAL.matcher(row.filled().findFirst().orElseThrow()).matches();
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
                && Arrays.stream(numeric).allMatch(column -> UNIT.matcher(row.cell(column)).matches())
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
