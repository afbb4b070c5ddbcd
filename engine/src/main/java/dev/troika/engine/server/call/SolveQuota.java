package dev.troika.engine.server.call;

import static com.google.common.collect.Comparators.min;

import dev.troika.engine.bound.BoundQuota;
import dev.troika.engine.bound.rich.RichBounds;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.server.admission.Limits;
import dev.troika.engine.server.admission.ReplySize;
import dev.troika.engine.server.admission.ReplyWeights;
import dev.troika.engine.server.faults.ErrorText;
import dev.troika.engine.server.wire.CheckedInstance;
import dev.troika.engine.server.wire.SolveParameters;
import dev.troika.engine.solver.ExactPipeline;
import dev.troika.engine.solver.job.SchemeSettings;
import dev.troika.v1.Mode;
import dev.troika.v1.Parameters;
import dev.troika.v1.PlannedRoute;
import dev.troika.v1.SolveRequest;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The time, threads and memory of one solve: what the caller asked for, within the server's limits. */
final class SolveQuota {
    private static final Duration DEFAULT_TIME = Duration.ofSeconds(1);
    private static final Duration DEFAULT_TIME_PER_STOP = Duration.ofMillis(10);
    private static final Duration LONGEST_DEFAULT_TIME = Duration.ofSeconds(60);

    /** Auditing and writing the result. */
    private static final Duration FINISHING_PER_STOP = Duration.ofNanos(2_000);

    /** A result that misses the call's deadline is lost, so it leaves early enough for a pause or a slow network. */
    private static final Duration LEAST_DEADLINE_MARGIN = Duration.ofMillis(200);

    private static final Duration MOST_EXTRA_DEADLINE_MARGIN = Duration.ofSeconds(1);

    private static final long BYTES_PER_THREAD = 4L << 20;
    private static final long BYTES_PER_VISIT = 850;
    private static final long BYTES_PER_VISIT_AND_THREAD = 250;

    /** The search of the full model keeps two summaries of times, and of each load, at every visit. */
    private static final long RICH_BYTES_PER_VISIT_AND_THREAD = 200;

    private static final long RICH_BYTES_PER_LOAD_AND_THREAD = 64;

    /** The search tabulates the costs of a small instance, and of each small rung of a large one. */
    private static final long BYTES_PER_TABULATED_PAIR = 16;

    private static final long MOST_TABULATED_VISITS = 1200;

    /** Each thread's pool of routes, and their common one, stop growing at about this many visits' worth. */
    private static final long MOST_POOLED_VISITS = 200;

    private static final long BYTES_PER_POOLED_VISIT = 35_000;

    // The costs to each stop's neighbours, for the instance, its rungs and its districts.
    private static final long BYTES_PER_VISIT_WITH_COSTS = 800;
    private static final long MOST_VISITS_WITH_COSTS = 50_000;

    /** This many solves' lower bounds take at most half of the heap that is free. */
    private static final int BOUNDS_AT_ONCE = 4;

    private final Parameters parameters;
    private final CheckedInstance instance;
    private final Limits limits;
    private final long visits;
    private final long repeatedHeapBytes;
    private final Duration timeLimit;
    private final Duration grace;
    private final int threads;
    private final long boundBytes;

    SolveQuota(SolveRequest request, CheckedInstance instance, ReplySize reply, Limits limits, SolveOwner owner) {
        this.parameters = request.getParameters();
        this.instance = instance;
        this.limits = limits;
        this.visits = visitsOf(request, instance);
        this.repeatedHeapBytes = reply.repeatedHeapBytes();
        Duration permitted = min(requestedTime(), limits.maxTimeLimit());
        Duration latest = owner.deadline()
                .map(deadline -> SolveParameters.duration(deadline.timeRemaining(TimeUnit.MILLISECONDS) / 1e3))
                .map(left -> owner.elapsed().plus(left).minus(deadlineMargin(left)))
                .orElse(permitted.plus(Budget.USUAL_GRACE));
        this.timeLimit = min(permitted, latest);
        this.grace = min(Budget.USUAL_GRACE, latest.minus(timeLimit));
        this.threads = parameters.getThreads() > 0
                ? Math.min(parameters.getThreads(), limits.maxThreads())
                : defaultThreads(owner.lease().headroom());
        long useful = Math.max(
                BoundQuota.usefulBytes(
                        instance.size(), instance.message().getFleet().getCapacity()),
                instance.isRich() ? RichBounds.usefulBytes(instance.size()) : 0);
        long free = Math.max(0, owner.lease().headroom() - heapBytes(threads));
        this.boundBytes = Math.min(useful, free / (2L * Math.min(limits.maxSolves(), BOUNDS_AT_ONCE)));
    }

    private Duration requestedTime() {
        if (parameters.hasTimeLimitSeconds()) {
            return SolveParameters.duration(parameters.getTimeLimitSeconds());
        }
        if (parameters.hasWorkLimit() || parameters.hasStallLimitSeconds()) {
            return limits.maxTimeLimit();
        }
        return min(DEFAULT_TIME.plus(DEFAULT_TIME_PER_STOP.multipliedBy(instance.size() - 1L)), LONGEST_DEFAULT_TIME);
    }

    private Duration deadlineMargin(Duration left) {
        Duration margin = LEAST_DEADLINE_MARGIN
                .plus(min(left.dividedBy(20), MOST_EXTRA_DEADLINE_MARGIN))
                .plus(finishing().multipliedBy(2));
        return min(margin, left.dividedBy(2));
    }

    private Duration finishing() {
        return FINISHING_PER_STOP.multipliedBy(visits);
    }

    /** It depends on the request and the limits but not on the load, so that a work limit gives the same routes. */
    private int defaultThreads(long headroom) {
        int count = limits.defaultThreads();
        while (count > 1 && heapBytes(count) > headroom) {
            count--;
        }
        return count;
    }

    /** From the call's arrival, or a detached solve's getting a slot, to the result. */
    Duration timeLimit() {
        return timeLimit;
    }

    /** From the same moment to the end of the search. */
    Duration searchTime() {
        return timeLimit.minus(min(finishing(), timeLimit.dividedBy(5)));
    }

    /** How much longer the solve may take for the sake of a first plan. It never passes the call's deadline. */
    Duration grace() {
        return grace;
    }

    OptionalLong workLimit() {
        return parameters.hasWorkLimit() ? OptionalLong.of(parameters.getWorkLimit()) : OptionalLong.empty();
    }

    int threads() {
        return threads;
    }

    /** An estimate of the heap that the instance, the solver and the result take. */
    long heapBytes() {
        return heapBytes(threads) + boundBytes;
    }

    /** The heap for the lower bound, which makes do with a weaker method when it gets little. */
    long boundBytes() {
        return boundBytes;
    }

    private long heapBytes(int threadCount) {
        long tabulated = Math.min(visits, MOST_TABULATED_VISITS);
        return instance.heapBytes()
                + BYTES_PER_TABULATED_PAIR * tabulated * tabulated
                + BYTES_PER_POOLED_VISIT * Math.min(visits, MOST_POOLED_VISITS) * (threadCount + 1)
                + BYTES_PER_VISIT_WITH_COSTS * Math.min(visits, MOST_VISITS_WITH_COSTS)
                + BYTES_PER_VISIT * visits
                + threadCount * (BYTES_PER_THREAD + BYTES_PER_VISIT_AND_THREAD * visits)
                + tableBytes()
                + fullModelBytes(threadCount)
                + repeatedHeapBytes;
    }

    /** The reply is sized for as many routes as there may be. */
    private long fullModelBytes(int threadCount) {
        if (!instance.isRich()) {
            return 0;
        }
        long dimensions = Math.max(1, instance.message().getStops().getDimensionsCount());

        return threadCount * visits * (RICH_BYTES_PER_VISIT_AND_THREAD + RICH_BYTES_PER_LOAD_AND_THREAD * dimensions)
                + ReplyWeights.mostBeyondPlain(instance, visits);
    }

    private long tableBytes() {
        return parameters.getMode() == Mode.MODE_SCHEME
                ? SchemeSettings.TABLE_BYTES
                : ExactPipeline.tableBytes(instance.size() - 1);
    }

    /** With split deliveries the initial routes may visit a stop any number of times, and a plan may keep them all. */
    private static long visitsOf(SolveRequest request, CheckedInstance instance) {
        long given = instance.message().getStops().getSplitDeliveries()
                ? request.getInitialRoutesList().stream()
                        .mapToLong(PlannedRoute::getStopsCount)
                        .sum()
                : 0;
        return Math.max(given, instance.size() + instance.splitRoutes());
    }

    /** Says where the caller gets less than it asked for. */
    void warnOfCuts(Consumer<String> warnings) {
        if (parameters.getThreads() > threads) {
            warnings.accept(ErrorText.format(
                    "The solve uses %s threads, this engine's limit (--max-threads), and not the %s asked for.",
                    threads, parameters.getThreads()));
        }
        if (parameters.hasTimeLimitSeconds() && requestedTime().compareTo(limits.maxTimeLimit()) > 0) {
            warnings.accept(ErrorText.format(
                    "The time limit is %s, this engine's longest (--max-time-limit), and not the %s s asked for.",
                    limits.maxTimeLimit(), parameters.getTimeLimitSeconds()));
        }
    }
}
