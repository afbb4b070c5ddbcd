package dev.troika.engine.solver;

import dev.troika.engine.clustering.ClusterTree;
import dev.troika.engine.clustering.Portals;
import dev.troika.engine.dp.SchemeDp;
import dev.troika.engine.dp.TableLimits;
import dev.troika.engine.dp.Terrain;
import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Instance;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Progress;
import dev.troika.engine.model.Stage;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.SplittableRandom;

/** Solves tiny instances outright: the scheme's DP with no rounding, every point a portal and no table cut. */
public final class ExactPipeline {
    private static final int MAX_STOPS = 16;
    private static final long MAX_BYTES = 48L << 20;
    private static final long MAX_WORK = 400_000;

    /** What an attempt that fails may take from the search. */
    private static final double SHARE = 0.7;

    /** A narrow run comes first, since a good plan lets the full one drop what cannot beat it. */
    private static final TableLimits NARROW = TableLimits.ofWidth(100, TableLimits.UNLIMITED, MAX_BYTES);

    @Inject
    ExactPipeline() {}

    /** An estimate of the heap that the tables take, which about doubles with each stop. */
    public static long tableBytes(int stopCount) {
        return stopCount > MAX_STOPS ? 0 : Math.min(MAX_BYTES, 1024L << stopCount);
    }

    /** The optimum, or a proof that there is no plan. Empty, and soon, when the DP can give neither. */
    Optional<Outcome> solve(Instance instance, Budget budget, Progress progress) {
        if (instance.stopCount() == 0) {
            return Optional.of(Outcome.optimal(Plan.EMPTY, 0));
        }
        if (instance.stopCount() > MAX_STOPS || !Optimality.isProvable(instance)) {
            return Optional.empty();
        }
        Budget share = budget.share(SHARE);
        return Terrain.of(instance, share).flatMap(terrain -> prove(instance, terrain, share, progress));
    }

    private static Optional<Outcome> prove(Instance instance, Terrain terrain, Budget budget, Progress progress) {
        // The clustering only orders the work, so the caller's seed need not change which optimum is found.
        ClusterTree tree = Hierarchies.draw(instance.metric().shape(), new SplittableRandom(0), budget, progress);
        Portals portals = Portals.everyPoint(tree);
        progress.stage(Stage.DP);
        Optional<Plan> known = SchemeDp.solve(terrain, portals, NARROW, budget, Progress.SILENT)
                .plan();
        long costToBeat = known.map(instance::cost).orElse(TableLimits.NO_COST);
        TableLimits whole =
                new TableLimits(TableLimits.UNLIMITED, TableLimits.UNLIMITED, MAX_BYTES, MAX_WORK, costToBeat);
        SchemeDp.Result result = SchemeDp.solve(terrain, portals, whole, budget, progress);
        if (!result.finished()) {
            return Optional.empty();
        }
        Optional<Plan> cheapest = result.plan().or(() -> known);
        cheapest.ifPresent(progress::incumbent);
        return Optimality.verdict(instance, cheapest);
    }
}
