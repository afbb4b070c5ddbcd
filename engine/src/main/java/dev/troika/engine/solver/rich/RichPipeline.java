package dev.troika.engine.solver.rich;

import dev.troika.engine.metric.Metric;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.audit.RichRules;
import dev.troika.engine.model.rich.RichInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.model.run.Level;
import dev.troika.engine.model.run.Progress;
import dev.troika.engine.model.run.Stage;
import dev.troika.engine.model.run.StopReason;
import dev.troika.engine.model.run.Workers;
import dev.troika.engine.nets.Neighbours;
import dev.troika.engine.nets.SpreadNeighbours;
import dev.troika.engine.search.rich.Completion;
import dev.troika.engine.search.rich.Filling;
import dev.troika.engine.search.rich.Filling.Preference;
import dev.troika.engine.search.rich.Scales;
import dev.troika.engine.search.rich.space.RichSpace;
import dev.troika.engine.solver.anneal.Annealing;
import dev.troika.engine.solver.anneal.Merging;
import dev.troika.engine.solver.anneal.Preview;
import dev.troika.engine.solver.anneal.RichSchedule;
import dev.troika.engine.solver.anneal.RichStages;
import dev.troika.engine.solver.job.BoundWork;
import dev.troika.engine.solver.job.Evidence;
import dev.troika.engine.solver.job.Incumbent;
import dev.troika.engine.solver.job.Outcome;
import dev.troika.engine.solver.job.Outcome.Unserved;
import dev.troika.engine.solver.job.RichJob.GivenRoute;
import dev.troika.engine.solver.job.Settings;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One solve of the full model: the optimum if it can be proved, or else a first plan, a complete one, and annealing. */
final class RichPipeline {
    // Windows and skills rule many neighbours out, so lists are long wherever there is time to make them.
    private static final int NEIGHBOURS = 100;
    private static final int NEIGHBOURS_IF_LARGE = 32;
    private static final int LARGE = 5_000;

    /** Where required stops may stay out, this share of the budget goes to trying to serve them all. */
    private static final double COMPLETING_SHARE = 0.3;

    private static final double FINISHING_SHARE = 0.01;

    private static final double FIRST_COOLING_STEPS_PER_STOP = 400;
    private static final double SHORT_COOLING_GROWTH = 4;
    private static final double SHORT_COOLING_SHARE = 0.12;

    private final RichInstance instance;
    private final RichRules rules;
    private final Settings settings;
    private final BoundWork boundWork;
    private final RichStages stages;
    private final Budget budget;
    private final Progress progress;
    private final SplittableRandom random;
    private final Incumbent best;

    /** The job's stops are numbered as {@link RichSpace} wants them, and near ones have near numbers. */
    RichPipeline(
            RichInstance instance,
            Settings settings,
            BoundWork boundWork,
            RichStages stages,
            Budget budget,
            Progress progress) {
        this.instance = instance;
        this.rules = new RichRules(instance);
        this.settings = settings;
        this.boundWork = boundWork;
        this.stages = stages;
        this.budget = budget;
        this.progress = progress;
        this.random = new SplittableRandom(settings.seed());
        this.best = new Incumbent(rules, settings.stallLimit(), budget, progress);
    }

    Outcome solve(List<GivenRoute> given, RichProver prover) {
        Plan salvaged = Salvage.of(instance, given, budget.withGrace());
        if (!given.isEmpty()) {
            best.offer(salvaged);
        }
        Optional<Outcome> proved = prover.solve(instance, budget, progress);
        if (proved.isPresent() && !proved.get().status().hasPlan()) {
            return proved.get();
        }
        proved.ifPresent(optimum -> best.offer(optimum.plan()));
        if (proved.isPresent() && leftOut(proved.get().plan(), Map.of()).isEmpty()) {
            return proved.get();
        }
        Optional<RichSpace> space = prepare();
        if (space.isEmpty()) {
            best.offer(salvaged);
            return proved.orElseGet(() -> conclude(salvaged, Map.of()));
        }
        Scales scales = new Scales(space.get());
        Plan reached = proved.map(Outcome::plan)
                .orElseGet(() -> search(space.get(), scales, salvaged, Salvage.ofLocks(given)));
        Map<Integer, Double> prices = fillUp(space.get(), scales, reached);
        return proved.map(optimum -> optimum.withUnserved(leftOut(optimum.plan(), prices)))
                .orElseGet(() -> conclude(reached, prices));
    }

    /** Offers a plan with the absent stops that pay, and returns the prices of those that do not. */
    private Map<Integer, Double> fillUp(RichSpace space, Scales scales, Plan plan) {
        if (plan.served().cardinality() == space.stopCount || !rules.admits(plan)) {
            return Map.of();
        }
        Filling.Filled filled = new Filling(space, scales, plan, random).fillWherePaid(budget.withGrace());
        best.offer(filled.plan());
        return filled.unpaid();
    }

    private Optional<RichSpace> prepare() {
        progress.stage(Stage.NETS);
        Metric shape = instance.shape()
                .restrictedTo(IntStream.concat(IntStream.of(Route.DEPOT), instance.stops())
                        .toArray());
        return Neighbours.of(shape, shape.size() > LARGE ? NEIGHBOURS_IF_LARGE : NEIGHBOURS, budget.withGrace())
                .flatMap(nearest -> SpreadNeighbours.of(shape, nearest, budget.withGrace()))
                .map(neighbours -> new RichSpace(instance, neighbours));
    }

    /** Returns the best plan, or the one that came closest. */
    private Plan search(RichSpace space, Scales scales, Plan salvaged, Plan locks) {
        Plan built = fill(space, scales, locks);
        Plan mended = salvaged.equals(locks) ? built : fill(space, scales, salvaged);
        boolean keepsGiven = rules.merit(mended).beats(rules.merit(built));
        Plan first = keepsGiven ? mended : built;
        best.offer(first);
        progress.stage(Stage.SEARCH);
        Budget forCompleting = hasStart(first) ? round().share(COMPLETING_SHARE) : round();
        first = new Completion(space, scales, rules, random).of(first, forCompleting);
        best.offer(first);
        if (hasStart(first) && !budget.isSpent()) {
            first = improve(space, scales, first, keepsGiven && rules.isBalanced(first));
        }
        if (instance.balance().hasRatio()) {
            best.offer(Salvage.balanced(instance, first));
        }
        return best.plan().orElse(first);
    }

    /** A plan that lacks only balance is a start too. */
    private boolean hasStart(Plan first) {
        return best.plan().isPresent() || (rules.admits(first) && rules.isServedBy(first));
    }

    /** One large stop of high priority may keep out many small ones that are worth more together. */
    private Plan fill(RichSpace space, Scales scales, Plan start) {
        Plan plan = new Filling(space, scales, start, random).fillTightly(Preference.PRIORITY, budget.withGrace());
        BitSet served = plan.served();
        if (instance.stops()
                .noneMatch(stop -> !served.get(stop) && instance.location(stop).priority() > 0)) {
            return plan;
        }
        Plan other =
                new Filling(space, scales, start, random).fillTightly(Preference.PRIORITY_PER_LOAD, budget.withGrace());
        return rules.merit(other).beats(rules.merit(plan)) ? other : plan;
    }

    /** Returns the plan that the annealing ends with. */
    private Plan improve(RichSpace space, Scales scales, Plan first, boolean isGood) {
        try (Workers workers = new Workers(settings.threads())) {
            Merging merging = Merging.over(rules, stages, random.split(), budget, progress);
            progress.stage(Stage.SEARCH);
            Duration began = budget.elapsed();
            Annealing annealing = new Annealing(workers, merging, random, best::offer, boundWork, progress);
            RichSchedule schedule = new RichSchedule(space, scales, rules, stages, workers, annealing);
            Plan start = best.plan()
                    .filter(known ->
                            !rules.admits(first) || rules.service(first).servesLessThan(rules.service(known)))
                    .orElse(first);
            Plan thinned = isGood ? start : schedule.thin(start, random.split(), round());
            annealBriefly(schedule, thinned, isGood);
            Plan annealed = schedule.anneal(thinned, isGood, round().share(1 - FINISHING_SHARE));
            while (settings.stallLimit().isPresent() && !budget.isSpent()) {
                annealed = schedule.anneal(best.plan().orElse(annealed), true, round());
            }
            progress.level(Level.ofNet(
                    Stage.SEARCH, 0, 1, 0, space.stopCount, budget.elapsed().minus(began)));
            best.offer(merging.merge(annealed, best.plan().orElse(annealed), budget));
            merging.report(progress);
            return annealed;
        }
    }

    /** A cooling has good plans only near its end. Short ones serve a caller who stops early, or a loose epsilon. */
    private void annealBriefly(RichSchedule schedule, Plan start, boolean isGood) {
        if (settings.epsilon().isEmpty()) {
            if (!isGood) {
                Preview.of((int) instance.stops().count(), round())
                        .ifPresent(share -> schedule.anneal(start, false, share));
            }
            return;
        }
        for (double steps = FIRST_COOLING_STEPS_PER_STOP * instance.size();
                steps <= SHORT_COOLING_SHARE * (double) round().expectedWork() && !budget.isSpent();
                steps *= SHORT_COOLING_GROWTH) {
            schedule.anneal(start, isGood, budget.share(steps / (double) budget.expectedWork()));
        }
    }

    /** A cooling must end before it counts as a stall, so with a stall limit the search goes in rounds. */
    private Budget round() {
        return budget.limitsWork()
                ? budget
                : settings.stallLimit().map(budget::within).orElse(budget);
    }

    private Outcome conclude(Plan closest, Map<Integer, Double> prices) {
        // The schedule fills the budget by design, so ending a little early still counts as reaching its limit.
        boolean byWork = budget.limitsWork() && !budget.mustStop();
        StopReason reason = budget.interruption().orElse(byWork ? StopReason.WORK_LIMIT : StopReason.TIME_LIMIT);
        return best.plan()
                .map(plan -> Outcome.feasible(plan, reason).withUnserved(leftOut(plan, prices)))
                .orElseGet(() -> Outcome.notFound(
                                "No plan that keeps every limit was found, though one may exist. Allow more time, more"
                                        + " vehicles or unserved stops, or relax the limits"
                                        + (instance.balance().hasRatio() ? " or the ratio of balance." : "."),
                                reason)
                        .withUnserved(leftOut(closest, Map.of()).stream()
                                .filter(stop -> instance.location(stop.stop()).isRequired())
                                .toList()));
    }

    private List<Unserved> leftOut(Plan plan, Map<Integer, Double> prices) {
        BitSet served = plan.served();
        return instance.stops()
                .filter(stop -> !served.get(stop))
                .mapToObj(stop -> Optional.ofNullable(prices.get(stop))
                        .map(price -> new Unserved(
                                stop, Unserved.Reason.PRIZE_TOO_LOW, Optional.of(new Evidence.Unpaid(price))))
                        .orElseGet(() -> new Unserved(stop, Unserved.Reason.NO_ROOM)))
                .toList();
    }
}
