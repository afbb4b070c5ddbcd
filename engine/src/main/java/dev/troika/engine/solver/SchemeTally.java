package dev.troika.engine.solver;

import dev.troika.engine.clustering.Portals;
import dev.troika.engine.dp.SchemeDp;
import dev.troika.engine.solver.SchemeReport.Limit;
import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;

/** What some runs of the scheme's DP came to, and the limits that applied to any of them. */
final class SchemeTally {
    private final Scheme scheme;
    private final int crossings;
    private final Set<Limit> limits = EnumSet.noneOf(Limit.class);
    private int finished;
    private int widestTable;
    private boolean everyPointAPortal = true;

    /** {@code crossings} is the r that the runs had. */
    SchemeTally(Scheme scheme, int crossings) {
        this.scheme = scheme;
        this.crossings = crossings;
    }

    void add(Portals portals, SchemeDp.Result result) {
        finished += result.finished() ? 1 : 0;
        widestTable = Math.max(widestTable, result.widestTable());
        everyPointAPortal &= portals.areEveryPoint();
        note(Limit.PORTALS, !portals.areEveryPoint() && scheme.density() < scheme.paperDensity());
        note(Limit.CROSSINGS, result.cutCrossings());
        note(Limit.TABLE_WIDTH, result.droppedCells() || result.overflowed());
        note(Limit.BUDGET, !result.finished() && !result.overflowed());
    }

    void note(Limit limit, boolean applied) {
        if (applied) {
            limits.add(limit);
        }
    }

    Set<Limit> limits() {
        return limits;
    }

    int finished() {
        return finished;
    }

    int widestTable() {
        return widestTable;
    }

    /** Whether the runs kept every cell and moved no crossing, so that any other clustering would do no better. */
    boolean isConclusive() {
        return finished > 0 && limits.isEmpty() && everyPointAPortal;
    }

    SchemeReport report(OptionalDouble familyCoverage) {
        // The theorem averages over random clusterings, for which the family is only a stand-in.
        boolean drawnAsInPaper = familyCoverage.isEmpty() || isConclusive();
        return new SchemeReport(
                scheme.epsilon(),
                scheme.scale(),
                scheme.dimension(),
                scheme.density(),
                crossings,
                widestTable,
                scheme.rounded().instance().stopCount(),
                finished,
                familyCoverage,
                EnumSet.copyOf(limits),
                limits.isEmpty() && drawnAsInPaper && scheme.meetsPremises());
    }
}
