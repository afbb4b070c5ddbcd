package dev.troika.engine.search.plain.ruin;

import static dev.troika.engine.model.plain.PlainInstance.DEPOT;
import static dev.troika.engine.search.plain.ruin.LinkedRoutes.NONE;

import dev.troika.engine.nets.Neighbours;
import dev.troika.engine.search.Penalties;
import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.SearchSpace;

/** Inserts one visit, beside a neighbour or at the end of a route, where cost and penalties rise least. */
final class WholeInsertion implements Insertion {
    private static final RuinTuning.WholeDeliveries TUNING = RuinTuning.STANDARD.whole();

    private final SearchSpace space;
    private final WorkingPlan working;
    private final LinkedRoutes routes;
    private final Visits visits;
    private final Neighbours neighbours;
    private final StringRemoval ruin;
    private final Penalties penalties;
    private final RandomDraws draws;
    private final long cheapEnough;
    private final boolean timed;
    private final boolean symmetric;
    private int bestPlace;
    private long bestPrice;

    WholeInsertion(SearchSpace space, WorkingPlan working, StringRemoval ruin, Penalties penalties, RandomDraws draws) {
        this.space = space;
        this.working = working;
        this.routes = working.routes();
        this.visits = working.visits();
        this.neighbours = space.neighbours();
        assert neighbours.count() <= Long.SIZE;
        this.ruin = ruin;
        this.penalties = penalties;
        this.draws = draws;
        this.cheapEnough = (long) (space.unit() * TUNING.cheapEnoughUnits());
        this.symmetric = space.instance().isSymmetric();
        this.timed = space.instance().limits().limitsDuration();
    }

    @Override
    public boolean insert(int stop, long quantity, long priceLimit) {
        bestPlace = NONE;
        bestPrice = priceLimit;
        int empty = routes.emptyRoute();
        if (empty != NONE) {
            consider(empty, stop, routes.detour(empty, stop) + overloadPenalty(empty, quantity));
        }
        priceBesideNeighbours(stop, quantity);
        if (bestPrice > cheapEnough) {
            priceRouteEnds(stop, quantity);
        }
        if (bestPlace != NONE) {
            working.insert(stop, bestPlace, quantity);
        }
        return bestPlace != NONE;
    }

    /** Routes with room come first, since their best price rules out most overloads. */
    private void priceBesideNeighbours(int stop, long quantity) {
        int read = Math.min(neighbours.count(), TUNING.neighboursRead());
        long fitting = ranksWithRoom(stop, quantity, read);
        if (fitting == 0) {
            read = neighbours.count();
            fitting = Long.lowestOneBit(ranksWithRoom(stop, quantity, read));
        } else {
            read = Math.min(read, TUNING.neighboursOverloaded());
        }
        priceFitting(stop, draws.oneIn(TUNING.blinkInterval()) ? withoutLowest(fitting) : fitting);
        long affordable = penalties.overloadFor(bestPrice);
        if (affordable > 0) {
            long leastRoom = affordable < quantity ? quantity - affordable : LinkedRoutes.NO_ROOM + 1;
            priceOverloading(stop, quantity, ranksWithRoom(stop, leastRoom, read) & ~fitting);
        }
    }

    private void priceFitting(int stop, long ranks) {
        long left = ranks;
        for (int count = Math.min(Long.bitCount(ranks), TUNING.neighboursPriced()); count > 0; count--) {
            int rank = Long.numberOfTrailingZeros(left);
            priceBothSides(visitToNeighbour(stop, rank), stop, space.costToNeighbour(stop, rank), 0);
            left = withoutLowest(left);
        }
    }

    private void priceOverloading(int stop, long quantity, long ranks) {
        for (long left = ranks; left != 0; left = withoutLowest(left)) {
            int rank = Long.numberOfTrailingZeros(left);
            int node = visitToNeighbour(stop, rank);
            long penalty = overloadPenalty(routes.route(node), quantity);
            if (penalty < bestPrice) {
                priceBothSides(node, stop, space.costToNeighbour(stop, rank), penalty);
            }
        }
    }

    private static long withoutLowest(long bits) {
        return bits & (bits - 1);
    }

    private int visitToNeighbour(int stop, int rank) {
        return visits.firstOrUnrouted(neighbours.get(stop, rank));
    }

    /** The ranks below {@code count}, as bits, of the neighbours whose routes have {@code leastRoom}. */
    private long ranksWithRoom(int stop, long leastRoom, int count) {
        // The sign of a difference needs no branch. The cap keeps it from overflowing on a stop that has no route.
        long tooLittle = Math.min(leastRoom, -LinkedRoutes.NO_ROOM) - 1;
        long ranks = 0;
        for (int rank = count - 1; rank >= 0; rank--) {
            long room = routes.room(routes.route(visitToNeighbour(stop, rank)));
            ranks = (ranks << 1) | ((tooLittle - room) >>> 63);
        }
        return ranks;
    }

    /** On symmetric costs this reads only the stop's own row, which is then in the cache. */
    private void priceBothSides(int node, int stop, long toNode, long overloadPenalty) {
        int previous = routes.previous(node);
        long fromNode = symmetric ? toNode : space.cost(routes.stop(node), stop);
        long toNext = space.cost(stop, routes.stop(routes.next(node)));
        int previousStop = routes.stop(previous);
        long fromPrevious = symmetric ? space.cost(stop, previousStop) : space.cost(previousStop, stop);
        consider(node, stop, fromNode + toNext - routes.arcCost(node) + overloadPenalty);
        consider(previous, stop, fromPrevious + toNode - routes.arcCost(previous) + overloadPenalty);
    }

    /** The long arcs to and from the depot pass stops that are neighbours of neither end. */
    private void priceRouteEnds(int stop, long quantity) {
        int inUse = routes.routesInUse();
        int from = 0;
        if (inUse > TUNING.routeEndsPriced()) {
            from = draws.below(inUse);
            for (int i = 0; i < ruin.ruinedCount(); i++) {
                priceEnds(ruin.ruinedRoute(i), stop, quantity);
            }
        }
        for (int i = from; i < from + Math.min(inUse, TUNING.routeEndsPriced()); i++) {
            priceEnds(routes.routeInUse(i < inUse ? i : i - inUse), stop, quantity);
        }
    }

    private void priceEnds(int route, int stop, long quantity) {
        long penalty = overloadPenalty(route, quantity);
        if (penalty < bestPrice) {
            priceBothSides(route, stop, space.cost(stop, DEPOT), penalty);
        }
    }

    private long overloadPenalty(int route, long quantity) {
        long room = routes.room(route);
        return quantity <= room
                ? 0
                : penalties.ofOverload(routes.weight(route) * (double) (room > 0 ? quantity - room : quantity));
    }

    private void consider(int after, int stop, long untimedPrice) {
        long price = untimedPrice;
        if (timed && price < bestPrice) {
            price += penalties.ofOvertime(routes.extraOvertime(after, stop));
        }
        // All ones when this place is cheaper. A branch here would be mispredicted too often.
        long cheaper = (price - bestPrice) >> 63;
        bestPrice += (price - bestPrice) & cheaper;
        bestPlace += (after - bestPlace) & (int) cheaper;
    }
}
