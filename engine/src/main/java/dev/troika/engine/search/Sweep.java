package dev.troika.engine.search;

import static dev.troika.engine.model.Instance.DEPOT;

import dev.troika.engine.model.Instance;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.RouteLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The quickest construction: takes stops in a given order, and starts a new route whenever the next does not fit. */
public final class Sweep {
    private Sweep() {}

    /** Each stop's demand must fit one vehicle or be divisible. A stop too far for any route gets one of its own. */
    public static Plan plan(Instance instance, int[] order) {
        RouteLimits limits = instance.limits();
        List<Route> routes = new ArrayList<>();
        long[] quantities = new long[order.length];
        int first = 0;
        long load = 0;
        long time = 0;
        for (int i = 0; i < order.length; i++) {
            int stop = order[i];
            for (quantities[i] = instance.demand(stop); quantities[i] > limits.capacity(); ) {
                routes.add(Route.delivering(new int[] {stop}, new long[] {limits.capacity()}));
                quantities[i] -= limits.capacity();
            }
            load += quantities[i];
            time += limits.legTime(i == first ? DEPOT : order[i - 1], stop);
            if (!limits.allows(load, time + limits.legTime(stop, DEPOT))) {
                routes.add(route(instance, order, quantities, first, i));
                first = i;
                load = quantities[i];
                time = limits.legTime(DEPOT, stop);
            }
        }
        routes.add(route(instance, order, quantities, first, order.length));
        return new Plan(routes);
    }

    private static Route route(Instance instance, int[] order, long[] quantities, int from, int to) {
        int[] stops = Arrays.copyOfRange(order, from, to);
        return instance.stops().splitDeliveries()
                ? Route.delivering(stops, Arrays.copyOfRange(quantities, from, to))
                : Route.of(stops);
    }
}
