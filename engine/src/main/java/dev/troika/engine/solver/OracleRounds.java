package dev.troika.engine.solver;

import com.google.common.collect.Comparators;
import dev.troika.engine.metric.KnownCells;
import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Instance;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Progress;
import dev.troika.engine.model.Stage;
import dev.troika.engine.model.StopReason;
import dev.troika.engine.oracle.Estimator;
import dev.troika.engine.solver.Job.InitialRoute;
import dev.troika.engine.solver.Outcome.Unserved;
import dev.troika.engine.solver.Verifier.Verdict;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Searches on frozen estimates, verifies the plan, and searches on from it with what that has taught. Each plan that
 * fails makes the next round warier of unknown cells. Nothing that a round proves is believed, since it proves it of
 * estimates.
 */
final class OracleRounds {
    static final String NO_ANSWER_YET = "The solve ended before the oracle had priced a whole plan. Allow more time,"
            + " larger blocks or more queries in flight.";

    private static final int MAX_ROUNDS = 6;

    /** The first round's share of the budget, when estimates are reliable and when they are not. */
    private static final double MAIN_SHARE = Double.parseDouble(System.getProperty("main", "0.9"));

    private static final double WARY_SHARE = 0.5;

    /** Caution after the first plan that fails. It grows tenfold with each further one. */
    private static final double FIRST_CAUTION = 0.001;

    /** The time kept back for verifying a round's plan: this many of the oracle's waits, and a fiftieth of the rest. */
    private static final int WAITS_KEPT_BACK = 3;

    private final Solver solver;
    private final OracleViews views;
    private final int[] landmarks;
    private final Budget budget;
    private final Progress progress;
    private final Verifier verifier;
    private final boolean scheme;
    private final Map<KnownCells, Estimator> estimators = new HashMap<>();
    private List<InitialRoute> start;
    private double caution;
    private boolean cellsRanOut;

    OracleRounds(Solver solver, OracleViews views, int[] landmarks, Budget budget, Progress progress) {
        this.solver = solver;
        this.views = views;
        this.landmarks = landmarks;
        this.budget = budget;
        this.progress = progress;
        this.verifier = new Verifier(views.job().instance(), views.inquiry(), budget, progress);
        this.scheme = views.job().settings().scheme().isPresent();
        this.start = views.job().initialRoutes();
    }

    /** {@code roundTrip} is how long the oracle took over its first queries. */
    Outcome run(Duration roundTrip) {
        double share = estimator(views.inquiry().costs()).isReliable() ? MAIN_SHARE : WARY_SHARE;
        for (int round = 1; ; round++) {
            Budget searching = beforeVerifying(Comparators.max(roundTrip, verifier.lastWait()));
            Outcome outcome = solver.solve(estimatedJob(), searching.share(share), verifier);
            if (!outcome.status().hasPlan()) {
                if (round > 1 || outcome.status() == Outcome.Status.INFEASIBLE || searching.isSpent()) {
                    return conclude(outcome, NoPlan.NONE_FOUND);
                }
                share = 1;
                continue;
            }
            progress.stage(Stage.ORACLE);
            Verdict verdict = verifier.conclude(outcome.plan());
            boolean settled = verdict == Verdict.FEASIBLE && (share == 1 || scheme);
            if (settled || round == MAX_ROUNDS || budget.mustStop() || (verdict == Verdict.FEASIBLE && searching.isSpent())) {
                return conclude(outcome, verdict == Verdict.UNANSWERED ? NoPlan.UNANSWERED : NoPlan.NONE_HELD);
            }
            learnFrom(verdict, outcome.plan());
            share = verdict == Verdict.FEASIBLE && (share == MAIN_SHARE || round >= MAX_ROUNDS / 2) ? 1 : WARY_SHARE;
        }
    }

    /** Why there is no verified plan, if there is none. */
    private enum NoPlan {
        UNANSWERED(NO_ANSWER_YET),
        NONE_HELD("No plan kept every limit once the oracle had priced its arcs, though one may exist. Allow more"
                + " time or cells, relax the limits, or give a full matrix."),
        NONE_FOUND("No plan was found among the cells that the oracle was asked for, though one may exist. Allow more"
                + " time, more routes or unserved stops, relax the limits, or give a full matrix.");

        private final String explanation;

        NoPlan(String explanation) {
            this.explanation = explanation;
        }
    }

    private Budget beforeVerifying(Duration wait) {
        Duration left = budget.timeLeft();
        Duration keptBack = wait.multipliedBy(WAITS_KEPT_BACK).plus(left.dividedBy(50)).plusMillis(50);
        return budget.within(left.minus(Comparators.min(keptBack, left.dividedBy(2))));
    }

    private Estimator estimator(KnownCells table) {
        return estimators.computeIfAbsent(
                table, cells -> new Estimator(cells, landmarks, budget.within(budget.timeLeft().dividedBy(3))));
    }

    private Job estimatedJob() {
        // Caution is for costs alone: added to durations, it would make feasible plans seem too long.
        Instance estimated = views.read(
                table -> estimator(table).freeze(table.equals(views.inquiry().costs()) ? caution : 0));
        return new Job(estimated, start, withoutProofs(views.job().settings()));
    }

    /** A gap proved of estimates must not end the solve. */
    private Settings withoutProofs(Settings asked) {
        return new Settings(
                asked.seed(),
                asked.threads(),
                scheme ? asked.epsilon() : OptionalDouble.empty(),
                asked.stallLimit(),
                asked.scheme(),
                asked.includeHierarchy());
    }

    private void learnFrom(Verdict verdict, Plan plan) {
        if (verdict == Verdict.TOO_MANY_CELLS) {
            cellsRanOut = true;
            caution = 1;
        } else if (verdict == Verdict.INFEASIBLE) {
            caution = Math.min(1, Math.max(FIRST_CAUTION, 10 * caution));
        }
        if (!scheme) {
            start = views.relocked(verdict == Verdict.INFEASIBLE ? plan : verifier.best().orElse(plan));
        }
    }

    private Outcome conclude(Outcome last, NoPlan otherwise) {
        Optional<Plan> best = verifier.best();
        verifier.failure().ifPresent(failure -> {
            if (best.isEmpty()) {
                throw new Refusal(Refusal.Kind.ORACLE_FAILED, failure);
            }
            progress.warning(failure + " The result is the best plan verified before that.");
        });
        StopReason reason = budget.interruption()
                .orElse(budget.mustStop()
                        ? StopReason.TIME_LIMIT
                        : cellsRanOut ? StopReason.ORACLE_BUDGET : last.stopReason());
        if (best.isEmpty()) {
            List<Unserved> atFault = last.unserved().stream().map(stop -> unproved(stop.stop())).toList();
            return proveInfeasible(last)
                    .orElseGet(() -> Outcome.notFound(otherwise.explanation, reason).withUnserved(atFault));
        }
        Outcome verified = Outcome.feasible(best.get(), reason)
                .withUnserved(leftOut(best.get(), last))
                .withHierarchy(last.hierarchy());
        return last.scheme().map(verified::withScheme).orElse(verified);
    }

    /** Infeasibility stands if it holds even with every unknown cell at 0. */
    private Optional<Outcome> proveInfeasible(Outcome last) {
        if (last.status() != Outcome.Status.INFEASIBLE) {
            return Optional.empty();
        }
        // The proofs come before any search, so none is paid for.
        Job optimistic = views.job(views.read(KnownCells::optimistic));
        Budget brief = Budget.of(budget.timeLeft(), OptionalLong.of(1), System::nanoTime);
        return Optional.of(solver.solve(optimistic, brief, Progress.SILENT))
                .filter(outcome -> outcome.status() == Outcome.Status.INFEASIBLE);
    }

    private List<Unserved> leftOut(Plan plan, Outcome last) {
        BitSet served = plan.served();
        Set<Unserved> claimed = Set.copyOf(last.unserved());
        Map<Integer, Unserved> proved = new HashMap<>();
        if (claimed.stream().anyMatch(stop -> stop.reason() != Unserved.Reason.NO_ROOM)) {
            new Obstacles(views.read(KnownCells::optimistic))
                    .unservable(budget)
                    .forEach(stop -> proved.put(stop.stop(), stop));
        }
        return IntStream.range(1, views.job().instance().size())
                .filter(stop -> !served.get(stop))
                .mapToObj(stop -> proved.getOrDefault(stop, unproved(stop)))
                .toList();
    }

    private static Unserved unproved(int stop) {
        return new Unserved(stop, Unserved.Reason.NO_ROOM);
    }
}
