package dev.troika.engine.solver.anneal;

import dev.troika.engine.model.Plan;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.model.run.Level;
import dev.troika.engine.model.run.Progress;
import dev.troika.engine.model.run.Stage;
import dev.troika.engine.model.run.Workers;
import dev.troika.engine.rounding.Rung;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.RuiningSearch;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.solver.job.BoundWork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Lays out long routes on a ladder of ever coarser rounded instances, solved from the top down. Which route covers
 * which region is settled where it takes a few moves; on the full instance it would take thousands.
 */
public final class Ladder {
    private static final int TOP_STOPS = 250;
    private static final int TOP_STOPS_PER_ROUTE = 22;
    private static final double SHRINKAGE = 3;
    private static final double LEAST_SHRINKAGE = 1.5;
    private static final double LEAST_EXCESS_FOR_RUNG = 1.7;
    private static final int STEPS_PER_STOP_IN_ATTEMPT = 300;
    private static final int MOST_ATTEMPTS = 9;

    /** One plan in this many goes on to the next rung, where its cost says more about its worth. */
    private static final int CULLING = 3;

    private static final Cooling TOP_COOLING = new Cooling(4, 0.15);
    private static final Cooling REFINING = new Cooling(5.5, 0.3);

    /** Each rung gets this share of what it and the coarser ones have together. */
    private static final double RUNG_SHARE = 0.45;

    // From the finest up: rungs.get(i) rounds the instance of spaces.get(i) to that of spaces.get(i + 1).
    private final List<SearchSpace> spaces = new ArrayList<>();
    private final List<Rung> rungs = new ArrayList<>();
    private final SearchStages stages;
    private final Workers workers;
    private final SplittableRandom random;
    private final Progress progress;

    public Ladder(
            SearchSpace finest, SearchStages stages, Workers workers, SplittableRandom random, Progress progress) {
        this.stages = stages;
        this.spaces.add(finest);
        this.workers = workers;
        this.random = random;
        this.progress = progress;
    }

    /** Adds rungs while they still have enough stops for about {@code routeCount} routes, and reports the levels. */
    public void build(int routeCount, Budget budget) {
        int fewest = Math.max(TOP_STOPS, TOP_STOPS_PER_ROUTE * routeCount);
        if (!needsRung(fewest)) {
            return;
        }
        progress.stage(Stage.ROUNDING);
        List<Duration> times = new ArrayList<>(List.of(Duration.ZERO));
        Duration before = budget.elapsed();
        while (needsRung(fewest) && addRung(fewest, budget)) {
            times.add(budget.elapsed().minus(before));
            before = budget.elapsed();
        }
        for (int height = rungs.size(); height >= 0 && !rungs.isEmpty(); height--) {
            report(Stage.ROUNDING, height, times.get(height));
        }
    }

    public boolean hasRungs() {
        return !rungs.isEmpty();
    }

    private boolean needsRung(int fewest) {
        return top().instance().stopCount() > LEAST_EXCESS_FOR_RUNG * fewest;
    }

    private boolean addRung(int fewest, Budget budget) {
        PlainInstance fine = top().instance();
        int wanted = (int) Math.max(fewest, fine.stopCount() / SHRINKAGE);
        Optional<Rung> rung = stages.rungs()
                .above(fine, top().neighbours(), top().unit() / fine.costScale(), wanted, random, budget)
                .filter(found -> found.coarse().stopCount() * LEAST_SHRINKAGE <= fine.stopCount());
        Optional<SearchSpace> space = rung.flatMap(found -> SearchSpace.of(found.coarse(), budget));
        if (space.isPresent()) {
            rungs.add(rung.orElseThrow());
            spaces.add(space.get());
        }
        return space.isPresent();
    }

    /** A plan for the finest instance, which may still break a duration limit. Empty with no rungs or no time. */
    public Optional<Plan> descend(Budget budget) {
        Optional<Plan> first =
                rungs.isEmpty() ? Optional.empty() : stages.searches().firstPlan(top(), budget);
        if (first.isEmpty()) {
            return first;
        }
        List<Plan> plans = Collections.nCopies(attempts(budget), first.get());
        for (int height = rungs.size(); height > 0; height--) {
            Budget share = budget.share(shareOfRest(height));
            if (!share.isSpent()) {
                progress.stage(Stage.SEARCH);
            }
            List<Plan> ranked = improve(height, plans, share);
            if (share.work() > 0) {
                report(Stage.SEARCH, height, share.elapsed());
            }
            int kept = height == 1 ? 1 : Math.max(1, plans.size() / CULLING);
            plans = lift(height, ranked.subList(0, kept), budget);
        }
        return Optional.of(plans.get(0)).filter(lifted -> budget.interruption().isEmpty());
    }

    private List<Plan> lift(int height, List<Plan> plans, Budget budget) {
        progress.stage(Stage.LIFTING);
        Duration began = budget.elapsed();
        List<Plan> lifted = plans.stream().map(rungs.get(height - 1)::lift).toList();
        report(Stage.LIFTING, height - 1, budget.elapsed().minus(began));
        return lifted;
    }

    /** Layouts differ by more than a longer search mends, so the top is solved as often as the budget allows. */
    private int attempts(Budget budget) {
        double steps = shareOfRest(rungs.size()) * (double) budget.expectedWork();
        return (int)
                Math.max(1, Math.min(MOST_ATTEMPTS, steps / top().instance().size() / STEPS_PER_STOP_IN_ATTEMPT));
    }

    private double shareOfRest(int height) {
        double coarser = StrictMath.pow(1 - RUNG_SHARE, height - 1);
        return height == rungs.size() ? coarser : coarser * RUNG_SHARE / (1 - coarser * (1 - RUNG_SHARE));
    }

    /** Anneals each plan, and returns the results, best first. */
    private List<Plan> improve(int height, List<Plan> starts, Budget budget) {
        SearchSpace space = spaces.get(height);
        Cooling cooling = height == rungs.size() ? TOP_COOLING : REFINING;
        List<Plan> plans = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            plans.addAll(anneal(space, starts.get(i), cooling, budget.share(1.0 / (starts.size() - i))));
        }
        PlainInstance instance = space.instance();
        plans.sort(Comparator.comparing((Plan plan) -> !instance.admits(plan)).thenComparingLong(instance::cost));
        return plans;
    }

    private List<Plan> anneal(SearchSpace space, Plan start, Cooling cooling, Budget budget) {
        if (Districts.suit(space, start, workers)) {
            Districts districts = new Districts(
                    space, Districts.ruining(space, stages.searches()), start, workers, random.split(), BoundWork.NONE);
            return List.of(districts.anneal(cooling, budget).orElseThrow());
        }
        List<SplittableRandom> seeds =
                Stream.generate(random::split).limit(workers.count()).toList();
        return workers.map(seeds, budget, (seed, own) -> {
            RuiningSearch search = stages.searches().ruining(space, start, space.routeLimit(), seed);
            search.serve(stop -> true, own);
            return search.anneal(cooling, own).orElseGet(search::current);
        });
    }

    /** Reports that the search of the finest instance, which is the caller's to run, has ended. */
    public void reportFinest(Duration time) {
        report(Stage.SEARCH, 0, time);
    }

    private void report(Stage stage, int height, Duration time) {
        double radius = height == 0 ? 0 : rungs.get(height - 1).radius();
        int stops = spaces.get(height).instance().stopCount();
        progress.level(Level.ofNet(stage, rungs.size() - height, spaces.size(), radius, stops, time));
    }

    private SearchSpace top() {
        return spaces.get(spaces.size() - 1);
    }
}
