package dev.troika.engine.search.plain.ruin;

import static dev.troika.engine.search.plain.ruin.LinkedRoutes.NONE;

import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.plain.ruin.ChangeLog.Change;
import java.util.Comparator;
import java.util.List;

/**
 * A plan under change. Changes since the last {@link #commit()} can be undone in time proportional to their number.
 * Committed changes reach the {@link Snapshot} at the same cost.
 */
final class WorkingPlan {
    /** Empty routes to grow into: this many, and a quarter as many again as the plan starts with. */
    private static final int SPARE_ROUTES = 16;

    private final SearchSpace space;
    private final PlainInstance instance;
    private final LinkedRoutes routes;
    private final Visits visits;
    private final Snapshot snapshot;

    private final ChangeLog log = new ChangeLog();

    /** Holds the plan's fullest routes, up to {@code routeLimit} of them. */
    WorkingPlan(SearchSpace space, Plan plan, int routeLimit) {
        this.space = space;
        this.instance = space.instance();
        int planned = plan.routes().size();
        int missing = instance.stopCount() - plan.served().cardinality();
        long needed = Math.max(
                planned + missing, instance.limits().routesFor(instance.stops().totalDemand()));
        int maxRoutes = (int) Math.min(routeLimit, needed + needed / 4 + SPARE_ROUTES);
        int plannedVisits = plan.routes().stream().mapToInt(Route::size).sum();
        this.visits = new Visits(instance, Math.max(plannedVisits - instance.stopCount(), maxRoutes));
        this.routes = new LinkedRoutes(space, visits.nodeCount(), maxRoutes);
        this.snapshot = new Snapshot(instance, routes);
        fullest(plan, maxRoutes).forEach(this::addRoute);
    }

    private List<Route> fullest(Plan plan, int count) {
        Comparator<Route> byLoad = Comparator.comparingLong(route -> route.load(instance.stops()));
        return plan.routes().size() <= count
                ? plan.routes()
                : plan.routes().stream().sorted(byLoad.reversed()).limit(count).toList();
    }

    private void addRoute(Route route) {
        int last = routes.emptyRoute();
        for (int visit = 0; visit < route.size(); visit++) {
            last = insert(route.stop(visit), last, route.quantity(visit, instance.stops()));
        }
        commit();
    }

    /** For reading only. */
    LinkedRoutes routes() {
        return routes;
    }

    /** For reading only. */
    Visits visits() {
        return visits;
    }

    Snapshot snapshot() {
        return snapshot;
    }

    /** Adds a visit after a node, and returns the visit's node. */
    int insert(int stop, int after, long quantity) {
        int node = visits.open(stop);
        record(/* added= */ true, node, stop, quantity, after);
        long costIn = space.cost(routes.stop(after), stop);
        routes.link(node, after, stop, quantity, costIn, space.cost(stop, routes.stop(routes.next(after))));
        return node;
    }

    void remove(int node) {
        int previous = routes.previous(node);
        record(/* added= */ false, node, routes.stop(node), routes.quantity(node), previous);
        routes.unlink(node, space.cost(routes.stop(previous), routes.stop(routes.next(node))));
        visits.close(routes.stop(node), node);
    }

    /** Adds to what a visit delivers. */
    void enlarge(int node, long quantity) {
        int after = routes.previous(node);
        remove(node);
        insert(routes.stop(node), after, routes.quantity(node) + quantity);
    }

    /** What the stop's visits deliver together. */
    long delivered(int stop) {
        long sum = 0;
        for (int node = visits.first(stop); node != NONE; node = visits.next(node)) {
            sum += routes.quantity(node);
        }
        return sum;
    }

    private void record(boolean added, int node, int stop, long quantity, int predecessor) {
        Change change = log.append();
        change.added = added;
        change.node = node;
        change.stop = stop;
        change.quantity = quantity;
        change.predecessor = predecessor;
        change.costIn = routes.arcCost(predecessor);
        change.costOut = routes.arcCost(node);
        change.room = routes.room(routes.route(predecessor));
    }

    /** For reading only. */
    ChangeLog uncommitted() {
        return log;
    }

    void commit() {
        for (int i = 0; i < log.size(); i++) {
            snapshot.noteChange(log.get(i).node);
            snapshot.noteChange(log.get(i).predecessor);
        }
        log.clear();
    }

    void undo() {
        for (int i = log.size() - 1; i >= 0; i--) {
            Change change = log.get(i);
            if (change.added) {
                routes.unlink(change.node, change.costIn);
                visits.close(change.stop, change.node);
            } else {
                visits.reopen(change.stop, change.node);
                routes.link(
                        change.node, change.predecessor, change.stop, change.quantity, change.costIn, change.costOut);
            }
        }
        log.clear();
    }
}
