package dev.troika.engine.search.plain.ruin;

import static dev.troika.engine.model.plain.PlainInstance.DEPOT;
import static dev.troika.engine.model.plain.PlainInstance.UNREACHABLE;

import dev.troika.engine.model.plain.RouteLimits;
import dev.troika.engine.search.Breaches;
import dev.troika.engine.search.SearchSpace;
import java.util.Arrays;

/**
 * Routes as rings of nodes, with running totals, so that a visit is added or removed in constant time. A node is a
 * visit or, once in each ring, the depot. A route's number is that of its depot node. Limits may be broken here.
 */
final class LinkedRoutes implements Breaches {
    static final int NONE = -1;

    /** Too little room for any load, yet small enough to subtract. */
    static final long NO_ROOM = Long.MIN_VALUE / 2;

    private final SearchSpace space;
    private final RouteLimits limits;
    private final boolean timed;
    private final int firstRoute;

    // By node. An arc and a leg are those that leave the node.
    private final int[] stop;
    private final int[] next;
    private final int[] previous;
    private final int[] route;
    private final long[] quantity;
    private final long[] arcCost;
    private final long[] legTime;

    // By route, less firstRoute.
    private final int[] size;
    private final long[] time;

    // By route plus 1, so that the room of NONE can be read without a branch.
    private final long[] room;

    // All routes, those in use first, and each one's place in that order.
    private final int[] roster;
    private final int[] place;
    private int routesInUse;

    private long cost;
    private long overload;
    private long overtime;
    private double weightedOverload;
    private final double[] weight;
    private int blockedArcs;

    /** Empty routes. Visits are nodes below {@code visitNodes}, and node {@code s} begins as the visit to stop s. */
    LinkedRoutes(SearchSpace space, int visitNodes, int maxRoutes) {
        this.space = space;
        this.limits = space.instance().limits();
        this.timed = limits.limitsDuration();
        this.firstRoute = visitNodes;
        int nodes = visitNodes + maxRoutes;
        stop = new int[nodes];
        next = new int[nodes];
        previous = new int[nodes];
        route = new int[nodes];
        quantity = new long[nodes];
        arcCost = new long[nodes];
        legTime = new long[timed ? nodes : 0];
        size = new int[maxRoutes];
        room = new long[nodes + 1];
        Arrays.fill(room, limits.capacity());
        room[NONE + 1] = NO_ROOM;
        time = new long[maxRoutes];
        weight = new double[maxRoutes];
        Arrays.fill(weight, 1);
        roster = new int[maxRoutes];
        place = new int[maxRoutes];
        for (int node = 0; node < nodes; node++) {
            stop[node] = node < space.instance().size() ? node : DEPOT;
            route[node] = node < firstRoute ? NONE : node;
            next[node] = node;
            previous[node] = node;
        }
        for (int slot = 0; slot < maxRoutes; slot++) {
            roster[slot] = firstRoute + slot;
            place[slot] = slot;
        }
    }

    /** Puts an unrouted node into the arc that leaves {@code after}, given the costs of the arcs into and out of it. */
    void link(int node, int after, int visitedStop, long delivered, long costIn, long costOut) {
        int before = next[after];
        int ring = route[after];
        stop[node] = visitedStop;
        route[node] = ring;
        quantity[node] = delivered;
        long extraTime = connect(after, node, costIn) + connect(node, before, costOut);
        account(ring, delivered, extraTime);
        if (size[ring - firstRoute]++ == 0) {
            moveInRoster(ring, routesInUse++);
        }
    }

    /** Takes a node out of its route, given the cost of the arc that then passes it by. */
    void unlink(int node, long bypassCost) {
        int ring = route[node];
        long extraTime = connect(previous[node], next[node], bypassCost) + setArc(node, 0, 0);
        route[node] = NONE;
        account(ring, -quantity[node], extraTime);
        if (--size[ring - firstRoute] == 0) {
            moveInRoster(ring, --routesInUse);
        }
    }

    /** Returns the time that this adds to the route. */
    private long connect(int from, int to, long newCost) {
        next[from] = to;
        previous[to] = from;
        return setArc(from, newCost, timed ? limits.legTime(stop[from], stop[to]) : 0);
    }

    private long setArc(int from, long newCost, long newTime) {
        long oldCost = arcCost[from];
        arcCost[from] = newCost;
        cost += newCost - oldCost;
        if ((newCost | oldCost) >= UNREACHABLE) {
            blockedArcs += (newCost >= UNREACHABLE ? 1 : 0) - (oldCost >= UNREACHABLE ? 1 : 0);
        }
        if (!timed) {
            return 0;
        }
        long extraTime = newTime - legTime[from];
        legTime[from] = newTime;
        return extraTime;
    }

    private void account(int ring, long extraLoad, long extraTime) {
        int slot = ring - firstRoute;
        long before = room[ring + 1];
        long after = before - extraLoad;
        room[ring + 1] = after;
        if ((before | after) < 0) {
            long extraOverload = Math.min(0, before) - Math.min(0, after);
            overload += extraOverload;
            weightedOverload += weight[slot] * (double) extraOverload;
        }
        if (timed) {
            overtime += limits.overtime(time[slot] + extraTime) - limits.overtime(time[slot]);
            time[slot] += extraTime;
        }
    }

    private void moveInRoster(int ring, int newPlace) {
        int displaced = roster[newPlace];
        int oldPlace = place[ring - firstRoute];
        roster[oldPlace] = displaced;
        place[displaced - firstRoute] = oldPlace;
        roster[newPlace] = ring;
        place[ring - firstRoute] = newPlace;
    }

    /** What visiting a stop just after a node would add to the cost. */
    long detour(int after, int visitedStop) {
        return space.cost(stop[after], visitedStop) + space.cost(visitedStop, stop[next[after]]) - arcCost[after];
    }

    /** What visiting a stop just after a node would add to the overtime. */
    long extraOvertime(int after, int visitedStop) {
        if (!timed) {
            return 0;
        }
        long now = time[route[after] - firstRoute];
        long legs = limits.legTime(stop[after], visitedStop) + limits.legTime(visitedStop, stop[next[after]]);
        return limits.overtime(now + legs - legTime[after]) - limits.overtime(now);
    }

    /** What a route can still take; negative when it is overloaded, and {@link #NO_ROOM} for {@link #NONE}. */
    long room(int ring) {
        return room[ring + 1];
    }

    boolean breaksLimits(int ring) {
        return room(ring) < 0 || limits.overtime(time[ring - firstRoute]) > 0;
    }

    /** How many times the route's overload counts in {@link #weightedOverload()}. */
    double weight(int ring) {
        return weight[ring - firstRoute];
    }

    /** Overload that the route already has keeps its old weight until {@link #recountWeightedOverload()}. */
    void setWeight(int ring, double newWeight) {
        weight[ring - firstRoute] = newWeight;
    }

    void recountWeightedOverload() {
        weightedOverload = 0;
        for (int i = 0; i < routesInUse; i++) {
            weightedOverload += weight(roster[i]) * (double) Math.max(0, -room(roster[i]));
        }
    }

    double weightedOverload() {
        // Rounding may leave the running sum a little off 0.
        return overload == 0 ? 0 : weightedOverload;
    }

    int routeLimit() {
        return roster.length;
    }

    boolean isDepot(int node) {
        return node >= firstRoute;
    }

    int stop(int node) {
        return stop[node];
    }

    int next(int node) {
        return next[node];
    }

    int previous(int node) {
        return previous[node];
    }

    /** The node's route, or {@link #NONE}. */
    int route(int node) {
        return route[node];
    }

    /** The cost of the arc that leaves a node. */
    long arcCost(int node) {
        return arcCost[node];
    }

    long quantity(int node) {
        return quantity[node];
    }

    int size(int ring) {
        return size[ring - firstRoute];
    }

    int nodeCount() {
        return stop.length;
    }

    int routesInUse() {
        return routesInUse;
    }

    /** The route in use with an index below {@link #routesInUse()}. */
    int routeInUse(int index) {
        return roster[index];
    }

    /** An empty route, or {@link #NONE} when all are in use. */
    int emptyRoute() {
        return routesInUse < roster.length ? roster[routesInUse] : NONE;
    }

    long cost() {
        return cost;
    }

    @Override
    public long overload() {
        return overload;
    }

    @Override
    public long overtime() {
        return overtime;
    }

    boolean hasBlockedArcs() {
        return blockedArcs > 0;
    }

    boolean isFeasible() {
        return overload == 0 && overtime == 0 && blockedArcs == 0;
    }
}
