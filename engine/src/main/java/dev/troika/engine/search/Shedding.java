package dev.troika.engine.search;

import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Instance;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.RouteLimits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Drops stops from a plan that the fleet cannot drive, trying to drop few. */
public final class Shedding {
    private final Instance instance;
    private final IntPredicate mayDrop;
    private final BitSet dropped = new BitSet();

    public Shedding(Instance instance, IntPredicate mayDrop) {
        this.instance = instance;
        this.mayDrop = mayDrop;
    }

    /** Drops the heaviest stops of the instance, until the fleet's capacity is enough for the rest. */
    public Plan toFleetCapacity(Plan plan) {
        long load = instance.stops().totalDemand();
        int[] stops = IntStream.range(1, instance.size()).toArray();
        for (int stop : heaviestFirst(stops)) {
            if (instance.limits().routesFor(load) > instance.fleet().maxRoutes().orElse(Integer.MAX_VALUE)) {
                dropped.set(stop);
                load -= instance.demand(stop);
            }
        }
        return withoutDropped(plan);
    }

    /** Drops stops until every route keeps its limits, or holds only stops that must stay. */
    public Plan toRouteLimits(Plan plan, Budget budget) {
        Plan kept = plan;
        for (int before = -1; before < dropped.cardinality(); kept = withoutDropped(kept)) {
            before = dropped.cardinality();
            kept.routes().forEach(route -> shed(route, budget));
        }
        return kept;
    }

    private void shed(Route whole, Budget budget) {
        dropOverload(withoutDropped(whole));
        for (Route route = withoutDropped(whole); !instance.admits(route); route = withoutDropped(route)) {
            // With no time to choose, half of the route goes at once.
            int count = budget.mustStop() ? (route.size() + 1) / 2 : 1 + route.size() / 200;
            int[] dearest = dearestFirst(route).limit(count).toArray();
            if (dearest.length == 0) {
                return;
            }
            Arrays.stream(dearest).forEach(dropped::set);
        }
    }

    private void dropOverload(Route route) {
        long load = route.load(instance.stops());
        if (instance.limits().overload(load) > 0) {
            for (int stop : heaviestFirst(route.stops())) {
                if (instance.limits().overload(load) > 0) {
                    dropped.set(stop);
                    load -= instance.demand(stop);
                }
            }
        }
    }

    private int[] heaviestFirst(int[] stops) {
        return Arrays.stream(stops)
                .filter(mayDrop)
                .boxed()
                .sorted(Comparator.comparingLong(stop -> -instance.demand(stop)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private IntStream dearestFirst(Route route) {
        return IntStream.range(0, route.size())
                .filter(visit -> mayDrop.test(route.stop(visit)))
                .boxed()
                .sorted(Comparator.comparingLong(visit -> -detour(route, visit)))
                .mapToInt(route::stop);
    }

    private long detour(Route route, int visit) {
        int before = route.stopOrDepot(visit - 1);
        int after = route.stopOrDepot(visit + 1);
        return burden(before, route.stop(visit)) + burden(route.stop(visit), after) - burden(before, after);
    }

    /** An arc's time where time is limited, except that an arc that cannot be travelled outweighs all. */
    private long burden(int from, int to) {
        RouteLimits limits = instance.limits();
        long cost = instance.cost(from, to);
        return limits.limitsDuration() && cost < Instance.UNREACHABLE ? limits.legTime(from, to) : cost;
    }

    private Route withoutDropped(Route route) {
        return route.retaining(stop -> !dropped.get(stop));
    }

    private Plan withoutDropped(Plan plan) {
        return plan.retaining(stop -> !dropped.get(stop));
    }
}
