package dev.troika.engine.solver;

import static dev.troika.engine.model.Instance.DEPOT;

import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Instance;
import dev.troika.engine.model.RouteLimits;
import dev.troika.engine.solver.Outcome.Unserved;
import dev.troika.engine.solver.Outcome.Unserved.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Quick proofs that a stop cannot be served, or that the fleet is too small. Finding none proves nothing. */
final class Obstacles {
    private static final long NEVER = Long.MAX_VALUE / 4;

    /** Shortest paths read every pair, which beyond this many locations only a matrix has already paid for. */
    private static final int MAX_FOR_SHORTEST_PATHS = 5_000;

    private final Instance instance;
    private final RouteLimits limits;

    Obstacles(Instance instance) {
        this.instance = instance;
        this.limits = instance.limits();
    }

    /** The stops that no route can serve. */
    List<Unserved> unservable(Budget budget) {
        long[] roundTrips = roundTrips(budget);
        List<Unserved> stops = new ArrayList<>();
        for (int stop = 1; stop < instance.size(); stop++) {
            if (isTooHeavy(stop)) {
                stops.add(new Unserved(stop, Reason.TOO_HEAVY));
            } else if (roundTrips[stop] > limits.maxTime()) {
                stops.add(new Unserved(stop, roundTrips[stop] >= NEVER ? Reason.UNREACHABLE : Reason.TOO_FAR));
            }
        }
        return stops;
    }

    private boolean isTooHeavy(int stop) {
        return limits.overload(instance.demand(stop)) > 0
                && (limits.capacity() == 0 || !instance.stops().isDivisible(stop));
    }

    /** For each stop, a time that no route through it can beat; it is exact wherever it is above the limit. */
    private long[] roundTrips(Budget budget) {
        long[] direct = IntStream.range(0, instance.size())
                .mapToLong(stop -> leg(DEPOT, stop) + leg(stop, DEPOT))
                .toArray();
        boolean noShortcuts = instance.travelTimes().metric().traits().triangular()
                && (instance.isComplete() || instance.metric().traits().triangular());
        if (noShortcuts || Arrays.stream(direct).allMatch(time -> time <= limits.maxTime())) {
            return direct;
        }
        if (instance.size() > MAX_FOR_SHORTEST_PATHS
                && instance.metric().shape().traits().triangular()) {
            return new long[instance.size()];
        }
        long[] out = shortestTimes(true, budget);
        long[] back = shortestTimes(false, budget);
        Arrays.setAll(direct, stop -> out[stop] + back[stop]);
        return budget.mustStop() ? new long[instance.size()] : direct;
    }

    /** Dijkstra's algorithm, from the depot or toward it. */
    private long[] shortestTimes(boolean outward, Budget budget) {
        long[] times = new long[instance.size()];
        boolean[] settled = new boolean[instance.size()];
        Arrays.fill(times, 1, times.length, NEVER);
        for (int nearest = DEPOT; nearest >= 0 && !budget.mustStop(); ) {
            int via = nearest;
            settled[via] = true;
            nearest = -1;
            for (int stop = 1; stop < times.length; stop++) {
                if (!settled[stop] && !isTooHeavy(stop)) {
                    times[stop] = Math.min(times[stop], times[via] + (outward ? leg(via, stop) : leg(stop, via)));
                    nearest = times[stop] < (nearest < 0 ? NEVER : times[nearest]) ? stop : nearest;
                }
            }
        }
        return times;
    }

    private long leg(int from, int to) {
        return !instance.isComplete() && instance.cost(from, to) >= Instance.UNREACHABLE
                ? NEVER
                : limits.legTime(from, to);
    }

    /** Why the fleet cannot serve every stop, when a count shows it. No stop may be too heavy. */
    Optional<String> fleetShortage() {
        int allowed = instance.fleet().maxRoutes().orElse(Integer.MAX_VALUE);
        long forLoad = limits.routesFor(instance.stops().totalDemand());
        if (forLoad > allowed) {
            return shortage("The total demand needs", forLoad, "the capacity");
        }
        long bulky = IntStream.range(1, instance.size())
                .filter(stop -> !instance.stops().isDivisible(stop) && instance.demand(stop) > limits.capacity() / 2)
                .count();
        if (bulky > allowed) {
            return shortage("The stops that each fill more than half a vehicle need", bulky, "the capacity");
        }
        long service = IntStream.range(1, instance.size())
                .mapToLong(stop -> limits.legTime(stop, stop))
                .sum();
        long forService = service == 0 ? 0 : (service - 1) / limits.maxTime() + 1;
        return forService > allowed
                ? shortage("The service times alone need", forService, "the duration limit")
                : Optional.empty();
    }

    private Optional<String> shortage(String cause, long needed, String limit) {
        int allowed = instance.fleet().maxRoutes().orElseThrow();
        return Optional.of(cause + " at least " + needed + " routes, and the limit is " + allowed
                + ". Allow more routes, raise " + limit + ", or allow unserved stops.");
    }
}
