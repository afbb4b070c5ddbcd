package dev.troika.engine.search.plain.ruin;

import static dev.troika.engine.search.plain.ruin.LinkedRoutes.NONE;

import com.google.common.primitives.Ints;
import dev.troika.engine.nets.Neighbours;
import dev.troika.engine.search.Penalties;
import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.plain.ruin.RuinTuning.Pressure;

/**
 * Removes overload when no vehicle is spare. With one price for all routes, the last overload stays on a route whose
 * neighbours are full, while the price rises until no step is accepted. So a route's overload weighs more the longer it
 * lasts, as in Morris's breakout method, which moves it to other routes, and routes exchange loads.
 */
final class FleetPacking {
    private static final RuinTuning.Weighting WEIGHTING = RuinTuning.STANDARD.weighting();
    private static final RuinTuning.Exchanges EXCHANGES = RuinTuning.STANDARD.exchanges();
    private final SearchSpace space;
    private final LinkedRoutes routes;
    private final LoadExchange exchange;
    private final RandomDraws draws;
    private final int[] overloaded;
    private boolean weighted;

    FleetPacking(SearchSpace space, Rebuilding rebuilding, Penalties penalties, RandomDraws draws) {
        this.space = space;
        this.routes = rebuilding.routes;
        this.exchange = new LoadExchange(space, rebuilding, penalties, draws);
        this.draws = draws;
        this.overloaded = new int[routes.routeLimit()];
    }

    /** Whether overload must be packed into the routes in use. Divisible loads need no packing. */
    boolean isNeeded() {
        return routes.emptyRoute() == NONE
                && routes.routesInUse() > 1
                && !space.instance().stops().splitDeliveries();
    }

    /** One gentle round, to follow a batch of other steps. Returns the work done, in steps. */
    int nudge(double temperature) {
        return round(WEIGHTING.gentle(), temperature);
    }

    /** Several hard rounds, for a repair that is failing. Returns the work done, in steps. */
    int force(double temperature) {
        int steps = 0;
        for (int round = 0; round < WEIGHTING.hardRounds(); round++) {
            steps += round(WEIGHTING.hard(), temperature);
        }
        return steps;
    }

    private int round(Pressure pressure, double temperature) {
        if (!weighted && !(isNeeded() && routes.overload() > 0)) {
            return 0;
        }
        int count = reweigh(pressure);
        int exchanges = Ints.constrainToRange(
                (int) (pressure.exchangesPerRoute() * routes.routesInUse()),
                EXCHANGES.leastPerRound(),
                EXCHANGES.mostPerRound());
        int tried = 0;
        for (; tried < exchanges && routes.overload() > 0; tried++) {
            int route = overloaded[draws.below(count)];
            int other = routes.size(route) == 0 ? route : draws.oneIn(2) ? routeNear(route) : roomyRoute();
            if (other != route && other != NONE) {
                exchange.attempt(route, other, draws.allowance(temperature * space.unit()), 0);
            }
        }
        return tried + routes.routesInUse() / WEIGHTING.routesPerStep();
    }

    /** Lists the overloaded routes, and returns how many there are. */
    private int reweigh(Pressure pressure) {
        weighted = true;
        int count = 0;
        for (int i = 0; i < routes.routesInUse(); i++) {
            int route = routes.routeInUse(i);
            double weight = routes.weight(route);
            if (routes.room(route) < 0) {
                overloaded[count++] = route;
                routes.setWeight(route, Math.min(WEIGHTING.heaviest(), weight * pressure.rise()));
            } else {
                routes.setWeight(route, 1 + (weight - 1) * pressure.fall());
            }
        }
        routes.recountWeightedOverload();
        return count;
    }

    /** Returns {@link LinkedRoutes#NONE} or the route itself if a few draws find no other. */
    private int routeNear(int route) {
        Neighbours neighbours = space.neighbours();
        int near = route;
        for (int draw = 0; draw < EXCHANGES.drawsForNeighbour() && near == route; draw++) {
            int node = routes.next(route);
            for (int skipped = draws.below(routes.size(route)); skipped > 0; skipped--) {
                node = routes.next(node);
            }
            near = routes.route(
                    neighbours.get(node, draws.below(Math.min(EXCHANGES.neighboursDrawnFrom(), neighbours.count()))));
        }
        return near;
    }

    private int roomyRoute() {
        int roomiest = routes.routeInUse(draws.below(routes.routesInUse()));
        for (int draw = 1; draw < EXCHANGES.drawsForRoom(); draw++) {
            int drawn = routes.routeInUse(draws.below(routes.routesInUse()));
            roomiest = routes.room(drawn) > routes.room(roomiest) ? drawn : roomiest;
        }
        return roomiest;
    }
}
