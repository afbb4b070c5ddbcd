package dev.troika.engine.solver;

import com.google.common.primitives.Ints;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.model.run.Progress;
import dev.troika.engine.model.run.Stage;
import dev.troika.engine.model.run.StopReason;
import dev.troika.engine.model.run.Workers;
import dev.troika.engine.nets.VantageTree;
import dev.troika.engine.rounding.SharedAddresses;
import dev.troika.engine.search.Repair;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.plain.construct.NextFit;
import dev.troika.engine.search.plain.construct.Shedding;
import dev.troika.engine.solver.anneal.Annealing;
import dev.troika.engine.solver.anneal.Ladder;
import dev.troika.engine.solver.anneal.Merging;
import dev.troika.engine.solver.anneal.Passes;
import dev.troika.engine.solver.anneal.Schedule;
import dev.troika.engine.solver.anneal.Schedule.Origin;
import dev.troika.engine.solver.anneal.SearchStages;
import dev.troika.engine.solver.job.BoundWork;
import dev.troika.engine.solver.job.Incumbent;
import dev.troika.engine.solver.job.Outcome;
import dev.troika.engine.solver.job.Outcome.Unserved;
import dev.troika.engine.solver.job.Settings;
import dev.troika.engine.solver.prepare.Selection;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The default mode: a first plan, the ladder of rounded instances, then annealing with the DP merging its plans. */
final class SearchPipeline {
    /** Beyond this many stops set-up is slow enough that a crude plan is worth sending first. */
    private static final int SLOW_SET_UP = 20_000;

    /** Up to this many stops, the savings plan takes a second or two at most and may overrun the time limit. */
    private static final int MOST_STOPS_FOR_GRACE = 50_000;

    // The share of the budget for the instance in which stops at one address are one, by whether that can lose
    // anything.
    private static final double ADDRESSES_SHARE = 0.6;
    private static final double LOSSLESS_ADDRESSES_SHARE = 0.97;

    /** The share of the budget in which a stale plan must become feasible, or be given up. */
    private static final double MENDING_SHARE = 0.2;

    private final SearchStages stages;

    @Inject
    SearchPipeline(SearchStages stages) {
        this.stages = stages;
    }

    /** {@code given} is the caller's plan, which may be empty or stale. Stops proved unservable are already removed. */
    Outcome solve(
            PlainInstance instance,
            Plan given,
            Settings settings,
            BoundWork boundWork,
            Budget budget,
            Progress progress) {
        progress.stage(Stage.NETS);
        // Numbered in the tree's order, near stops are near in memory, and the numbering alone is a passable tour.
        int[] order = VantageTree.over(instance.metric().shape(), forFirstPlan(instance, budget))
                .order();
        Selection sorted = new Selection(instance, Ints.concat(new int[] {PlainInstance.DEPOT}, order));
        try (Workers workers = new Workers(settings.threads())) {
            Run run = new Run(sorted.instance(), settings, boundWork, workers, budget, sorted.reportingTo(progress));
            return sorted.lift(run.solve(sorted.project(given)));
        }
    }

    private static Budget forFirstPlan(PlainInstance instance, Budget budget) {
        return instance.stopCount() <= MOST_STOPS_FOR_GRACE ? budget.withGrace() : budget;
    }

    /** The state of one solve. */
    private final class Run {
        private final PlainInstance instance;
        private final Settings settings;
        private final BoundWork boundWork;
        private final Workers workers;
        private final Budget budget;
        private final Progress progress;
        private final SplittableRandom random;
        private final Incumbent best;

        Run(
                PlainInstance instance,
                Settings settings,
                BoundWork boundWork,
                Workers workers,
                Budget budget,
                Progress progress) {
            this.boundWork = boundWork;
            this.instance = instance;
            this.settings = settings;
            this.workers = workers;
            this.budget = budget;
            this.progress = progress;
            this.random = new SplittableRandom(settings.seed());
            this.best = new Incumbent(instance, settings.stallLimit(), budget, progress);
        }

        Outcome solve(Plan given) {
            if (!given.routes().isEmpty()) {
                best.offer(given);
            }
            if (instance.stopCount() > SLOW_SET_UP) {
                best.offer(nextFit());
            }
            Optional<Plan> reached =
                    SearchSpace.of(instance, forFirstPlan(instance, budget)).flatMap(space -> search(space, given));
            if (best.plan().isEmpty()) {
                best.offer(nextFit());
            }
            return best.plan()
                    .map(plan -> Outcome.feasible(plan, stopReason()).withUnserved(Unserved.leftOutOf(plan, instance)))
                    .orElseGet(() -> notFound(reached));
        }

        /** Returns the plan that the search started from, or the infeasible one that it got no further than. */
        private Optional<Plan> search(SearchSpace space, Plan given) {
            Repair repair = stages.searches().repair(space, random);
            Optional<Plan> repaired = given.routes().isEmpty()
                    ? Optional.empty()
                    : Optional.of(repair.mend(given, budget.share(MENDING_SHARE)))
                            .filter(instance::admits);
            repaired.ifPresent(best::offer);
            Optional<Plan> savings = stages.searches().firstPlan(space, forFirstPlan(instance, budget));
            savings.ifPresent(best::offer);
            Budget forMending = repaired.isPresent()
                    ? budget.share(MENDING_SHARE / 4)
                    : settings.stallLimit().map(budget::within).orElse(budget);
            Optional<Plan> built = savings.map(plan -> repair.mend(plan, forMending));
            built.ifPresent(best::offer);
            savings.flatMap(plan -> solveByAddress(space, plan, repaired.orElse(Plan.EMPTY)))
                    .ifPresent(plan -> best.offer(repair.mend(plan, budget.share(MENDING_SHARE))));
            if (best.plan().isPresent() && !budget.isSpent()) {
                boolean beatsSavings =
                        !best.plan().equals(built) && !best.plan().equals(savings);
                best.offer(repair.saveRoutes(best.plan().get(), budget));
                improve(space, repair, beatsSavings ? Origin.GOOD_PLAN : Origin.CONSTRUCTION);
            }
            return built;
        }

        /**
         * If many stops share addresses, solves the coarser instance by the whole pipeline, from {@code start} unless
         * that is empty. Its plans are offered as they come.
         */
        private Optional<Plan> solveByAddress(SearchSpace space, Plan savings, Plan start) {
            Duration began = budget.elapsed();
            Optional<SharedAddresses> addresses =
                    stages.addresses().round(instance, space.neighbours(), savings, budget);
            if (addresses.isEmpty()) {
                return Optional.empty();
            }
            AddressProgress lifting = new AddressProgress(addresses.get(), best, progress);
            lifting.reportRounding(budget.elapsed().minus(began));
            Budget share = round().share(addresses.get().lossless() ? LOSSLESS_ADDRESSES_SHARE : ADDRESSES_SHARE);
            Outcome coarse = SearchPipeline.this.solve(
                    addresses.get().grouping().coarse(),
                    addresses.get().grouping().project(start),
                    settings.withoutStallLimit(),
                    boundWork,
                    share,
                    lifting);
            return coarse.status().hasPlan() ? Optional.of(lifting.lift(coarse.plan(), budget)) : Optional.empty();
        }

        private void improve(SearchSpace space, Repair repair, Origin origin) {
            Plan first = best.plan().orElseThrow();
            Schedule schedule = new Schedule(space, first, stages);
            Ladder ladder = new Ladder(space, stages, workers, random, progress);
            if (schedule.wantsLadder(origin, round())) {
                ladder.build(first.routes().size(), budget);
            }
            Merging merging = Merging.over(instance, stages, random.split(), budget, progress);

            Annealing annealing = new Annealing(workers, merging, random, best::offer, boundWork, progress);
            Passes passes = new Passes(instance, schedule, ladder, annealing, repair, best, progress);

            Plan annealed = passes.run(origin, round());
            while (settings.stallLimit().isPresent() && !budget.isSpent()) {
                annealed = passes.refine(round());
            }
            passes.report();

            best.offer(merging.merge(annealed, best.plan().orElseThrow(), budget));
            merging.report(progress);
        }

        /** A cooling must end before it counts as a stall, so with a stall limit the search goes in rounds. */
        private Budget round() {
            return budget.limitsWork()
                    ? budget
                    : settings.stallLimit().map(budget::within).orElse(budget);
        }

        /** The schedule fills the budget by design, so ending a little early still counts as reaching its limit. */
        private StopReason stopReason() {
            boolean byWork = budget.limitsWork() && !budget.mustStop();
            return budget.interruption().orElse(byWork ? StopReason.WORK_LIMIT : StopReason.TIME_LIMIT);
        }

        private Plan nextFit() {
            Plan filled =
                    NextFit.plan(instance, IntStream.range(1, instance.size()).toArray());
            return instance.stops().allowUnserved() ? Shedding.drivablePart(instance, filled) : filled;
        }

        private Outcome notFound(Optional<Plan> reached) {
            List<Unserved> atFault = reached.map(
                            plan -> new Shedding(instance, stop -> true).toRouteLimits(plan, budget))
                    .map(plan -> Unserved.leftOutOf(plan, instance))
                    .orElse(List.of());
            return Outcome.notFound(
                            "No plan that keeps every limit was found, though one may exist. Allow more time, more"
                                    + " routes or unserved stops, or relax the limits.",
                            stopReason())
                    .withUnserved(atFault);
        }
    }
}
