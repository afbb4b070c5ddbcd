package dev.troika.engine.solver.anneal;

import dev.troika.engine.model.Plan;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.model.run.Progress;
import dev.troika.engine.model.run.Stage;
import dev.troika.engine.search.Repair;
import dev.troika.engine.solver.anneal.Schedule.Origin;
import dev.troika.engine.solver.job.Incumbent;
import java.time.Duration;
import java.util.Optional;

/**
 * The passes of one solve: a preview or some drafts, and then the main one. Each descends the ladder, if it has rungs,
 * and then anneals the instance itself.
 */
public final class Passes {
    private static final double LADDER_SHARE = 0.25;
    private static final double LADDER_SHARE_IN_DRAFT = 0.55;

    /** The share in which the ladder's plan must become feasible, or be given up. */
    private static final double MENDING_SHARE = 0.2;

    /** Leaves time to merge the result with the best plan. */
    private static final double ANNEALING_SHARE = 0.99;

    private final PlainInstance instance;
    private final Schedule schedule;
    private final Ladder ladder;
    private final Annealing annealing;
    private final Repair repair;
    private final Incumbent best;
    private final Progress progress;
    private Optional<Duration> annealingTime = Optional.empty();

    /** {@code best} must have a plan. */
    public Passes(
            PlainInstance instance,
            Schedule schedule,
            Ladder ladder,
            Annealing annealing,
            Repair repair,
            Incumbent best,
            Progress progress) {
        this.instance = instance;
        this.schedule = schedule;
        this.ladder = ladder;
        this.annealing = annealing;
        this.repair = repair;
        this.best = best;
        this.progress = progress;
    }

    /** One pass after its drafts or preview. Its plan is feasible, but may be worse than the best so far. */
    public Plan run(Origin origin, Budget budget) {
        if (ladder.hasRungs() && schedule.wantsDrafts(origin, budget)) {
            Drafts.run(
                    instance.stopCount(),
                    budget,
                    own -> best.offer(pass(Origin.CONSTRUCTION, LADDER_SHARE_IN_DRAFT, own)));
            return anneal(best.plan().orElseThrow(), Origin.SETTLED_LAYOUT, budget);
        }
        if (origin == Origin.CONSTRUCTION) {
            Preview.of(instance.stopCount(), budget).ifPresent(share -> pass(origin, LADDER_SHARE, share));
        }
        return pass(origin, LADDER_SHARE, budget);
    }

    /** A pass from the best plan so far, without the ladder. */
    public Plan refine(Budget budget) {
        return anneal(best.plan().orElseThrow(), Origin.GOOD_PLAN, budget);
    }

    private Plan pass(Origin origin, double ladderShare, Budget budget) {
        Plan known = best.plan().orElseThrow();
        Optional<Plan> laidOut =
                schedule.wantsLadder(origin, budget) ? layOut(known, ladderShare, budget) : Optional.empty();
        return laidOut.isPresent() ? anneal(laidOut.get(), Origin.LADDER, budget) : anneal(known, origin, budget);
    }

    private Plan anneal(Plan start, Origin origin, Budget budget) {
        if (!budget.isSpent()) {
            progress.stage(Stage.SEARCH);
        }
        Budget own = budget.share(ANNEALING_SHARE);
        Plan annealed = schedule.anneal(annealing, start, origin, own);
        if (own.work() > 0) {
            annealingTime = Optional.of(annealingTime.orElse(Duration.ZERO).plus(own.elapsed()));
        }
        return annealed;
    }

    private Optional<Plan> layOut(Plan known, double share, Budget budget) {
        return ladder.descend(budget.share(share))
                .map(plan -> repair.mend(plan, budget.share(MENDING_SHARE)))
                .filter(plan -> instance.admits(plan) && plan.served().equals(known.served()));
    }

    /** Reports the finest level, if any pass searched it. */
    public void report() {
        annealingTime.ifPresent(ladder::reportFinest);
    }
}
