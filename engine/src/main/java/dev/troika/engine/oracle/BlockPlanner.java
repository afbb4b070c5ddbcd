package dev.troika.engine.oracle;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.troika.engine.oracle.Pairs.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Covers wanted cells with blocks. The rows are cut into runs, and a run is asked for every column that any of its rows
 * wants. Longer runs waste cells and save queries; a dynamic program finds the cuts for a given price of a query.
 */
final class BlockPlanner {
    /** What a query is worth in cells: the first of these at which the blocks fit the allowance. At 0, none is wasted. */
    private static final int[] QUERY_PRICES = {300, 100, 30, 5, 0};

    private static final int MAX_RUN = 160;

    private final OracleTerms terms;
    private final List<Row> rows;
    private final int longestRun;

    /** For each column, the number of the last run that counted it. */
    private final int[] countedIn;

    private int run;

    BlockPlanner(OracleTerms terms, Pairs wanted) {
        this.terms = terms;
        this.rows = wanted.rows();
        this.longestRun = Ints.min(MAX_RUN, terms.maxBlockSide(), terms.maxBlockCells());
        this.countedIn = new int[wanted.locationCount()];
    }

    /** Blocks of no more than {@code allowance} cells in all, or empty if more cells than that are wanted. */
    Optional<List<Block>> within(long allowance) {
        return wantedCells() > allowance
                ? Optional.empty()
                : Arrays.stream(QUERY_PRICES)
                        .mapToObj(this::plan)
                        .filter(blocks ->
                                blocks.stream().mapToLong(Block::cells).sum() <= allowance)
                        .findFirst();
    }

    long wantedCells() {
        long cells = 0;
        for (Row row : rows) {
            run++;
            cells += newColumns(row);
        }
        return cells;
    }

    private List<Block> plan(int queryPrice) {
        long[] cheapest = new long[rows.size() + 1];
        int[] runStart = new int[rows.size() + 1];
        for (int end = 1; end <= rows.size(); end++) {
            cheapest[end] = Long.MAX_VALUE;
            run++;
            long width = 0;
            for (int height = 1; height <= Math.min(end, longestRun); height++) {
                width += newColumns(rows.get(end - height));
                long queries = (width - 1) / widest(height) + 1;
                long price = cheapest[end - height] + height * width + queries * queryPrice;
                if (price <= cheapest[end]) {
                    cheapest[end] = price;
                    runStart[end] = end - height;
                } else if (price - queries * queryPrice > cheapest[end] + queryPrice) {
                    // A longer run would waste still more.
                    break;
                }
            }
        }
        List<Block> blocks = new ArrayList<>();
        for (int end = rows.size(); end > 0; end = runStart[end]) {
            blocks.addAll(blocksOf(rows.subList(runStart[end], end)));
        }
        return Lists.reverse(blocks);
    }

    private int newColumns(Row row) {
        int added = 0;
        for (int i = 0; i < row.count; i++) {
            added += countedIn[row.columns[i]] == run ? 0 : 1;
            countedIn[row.columns[i]] = run;
        }
        return added;
    }

    private int widest(int height) {
        return Math.min(terms.maxBlockSide(), terms.maxBlockCells() / height);
    }

    private List<Block> blocksOf(List<Row> together) {
        List<Integer> sources = together.stream().map(row -> row.source).toList();
        run++;
        int[] columns = together.stream()
                .flatMapToInt(Row::stream)
                .filter(this::countOnce)
                .sorted()
                .toArray();
        return Lists.partition(Ints.asList(columns), widest(sources.size())).stream()
                .map(destinations -> new Block(sources, destinations))
                .toList();
    }

    private boolean countOnce(int column) {
        boolean fresh = countedIn[column] != run;
        countedIn[column] = run;
        return fresh;
    }
}
