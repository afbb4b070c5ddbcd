package dev.troika.engine.server.wire;

import dev.troika.engine.model.Route;
import dev.troika.engine.solver.Job.InitialRoute;
import dev.troika.v1.PlannedRoute;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads routes that have passed their check. */
public final class PlannedRoutes {
    private static final int MAX_NAMED = 10;

    private PlannedRoutes() {}

    /** The routes exactly as given. */
    public static List<Route> evaluated(List<PlannedRoute> routes) {
        return routes.stream()
                .map(route -> select(route, IntStream.range(0, route.getStopsCount()), true))
                .toList();
    }

    /** The routes without the locations that are not stops. Only split deliveries keep their quantities. */
    public static List<InitialRoute> initial(List<PlannedRoute> routes, CheckedInstance instance) {
        boolean split = instance.message().getStops().getSplitDeliveries();
        return routes.stream()
                .map(route -> new InitialRoute(select(route, knownVisits(route, instance), split), route.getLockedCount()))
                .filter(initial -> initial.route().size() > 0)
                .toList();
    }

    /** Says what {@link #initial} drops, if anything. */
    public static Optional<String> droppedWarning(List<PlannedRoute> routes, CheckedInstance instance) {
        int[] unknown = routes.stream()
                .flatMapToInt(route -> IntStream.range(0, route.getStopsCount()).map(route::getStops))
                .filter(location -> !instance.isStop(location))
                .toArray();
        if (unknown.length == 0) {
            return Optional.empty();
        }
        return Optional.of(Text.format(
                "The initial routes visit locations that are not stops, which were dropped: %s%s.",
                Arrays.toString(Arrays.copyOf(unknown, Math.min(unknown.length, MAX_NAMED))),
                unknown.length > MAX_NAMED ? " and " + (unknown.length - MAX_NAMED) + " more" : ""));
    }

    /** The visits already driven, for each route that has some. */
    public static List<Route> locks(List<PlannedRoute> routes) {
        return routes.stream()
                .filter(route -> route.getLockedCount() > 0)
                .map(route -> select(route, IntStream.range(0, route.getLockedCount()), true))
                .toList();
    }

    private static IntStream knownVisits(PlannedRoute route, CheckedInstance instance) {
        return IntStream.range(0, route.getStopsCount()).filter(visit -> instance.isStop(route.getStops(visit)));
    }

    private static Route select(PlannedRoute route, IntStream chosen, boolean keepQuantities) {
        int[] visits = chosen.toArray();
        int[] stops = Arrays.stream(visits).map(route::getStops).toArray();
        return keepQuantities && route.getQuantitiesCount() > 0
                ? Route.delivering(
                        stops, Arrays.stream(visits).mapToLong(route::getQuantities).toArray())
                : Route.of(stops);
    }
}
