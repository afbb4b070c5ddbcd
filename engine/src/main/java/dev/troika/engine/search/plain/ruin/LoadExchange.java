package dev.troika.engine.search.plain.ruin;

import static dev.troika.engine.model.plain.PlainInstance.DEPOT;
import static dev.troika.engine.search.plain.ruin.LinkedRoutes.NONE;

import dev.troika.engine.search.Penalties;
import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.SearchSpace;

/**
 * Two routes exchange up to two visits each, chosen for their loads, wherever they lie. Each goes to
 * its cheapest place in the other route, as in Vidal's SWAP*. Removed strings seldom have just the load needed.
 */
final class LoadExchange {
    private static final RuinTuning.Exchanges TUNING = RuinTuning.STANDARD.exchanges();

    /** The empty offer, and either the single visits of a long route or the singles and pairs of a short one. */
    private static final int MOST_OFFERS =
            1 + Math.max(TUNING.mostVisits(), TUNING.mostVisitsForPairs() * (TUNING.mostVisitsForPairs() + 1) / 2);

    private final SearchSpace space;
    private final Rebuilding rebuilding;
    private final WorkingPlan working;
    private final LinkedRoutes routes;
    private final Penalties penalties;
    private final RandomDraws draws;
    private final Offers one = new Offers();
    private final Offers other = new Offers();

    /** Deliveries must be whole. */
    LoadExchange(SearchSpace space, Rebuilding rebuilding, Penalties penalties, RandomDraws draws) {
        this.space = space;
        this.rebuilding = rebuilding;
        this.working = rebuilding.working;
        this.routes = working.routes();
        this.penalties = penalties;
        this.draws = draws;
    }

    /** Commits the best exchange if it adds no more than {@code allowance} to the objective. */
    void attempt(int oneRoute, int otherRoute, double allowance, double slackPrice) {
        double ceiling = rebuilding.begin(allowance);
        // Visits are priced one by one, so the estimate may be off by a little either way.
        if (tryBetween(oneRoute, otherRoute, allowance + space.unit()) && rebuilding.accepts(ceiling, slackPrice)) {
            working.commit();
        } else {
            working.undo();
        }
    }

    /**
     * Makes the exchange with the lowest estimate of added cost and penalties, if that is below a limit. The caller
     * commits or undoes it.
     */
    boolean tryBetween(int oneRoute, int otherRoute, double limit) {
        one.list(oneRoute, otherRoute);
        other.list(otherRoute, oneRoute);
        long oneRoom = routes.room(oneRoute);
        long otherRoom = routes.room(otherRoute);
        double onePrice = penalties.perOverload() * routes.weight(oneRoute);
        double otherPrice = penalties.perOverload() * routes.weight(otherRoute);

        double least = limit;
        int given = NONE;
        int taken = NONE;
        for (int i = 0; i < one.count; i++) {
            for (int j = 0; j < other.count; j++) {
                long shift = one.load[i] - other.load[j];
                double price = (double) (one.price[i] + other.price[j])
                        + onePrice * extraOverload(oneRoom, -shift)
                        + otherPrice * extraOverload(otherRoom, shift);
                if (price < least && i + j > 0) {
                    least = price;
                    given = i;
                    taken = j;
                }
            }
        }
        if (given == NONE) {
            return false;
        }
        one.remove(given);
        other.remove(taken);
        one.insert(given, otherRoute);
        other.insert(taken, oneRoute);
        return true;
    }

    private static double extraOverload(long room, long extraLoad) {
        return (double) (Math.max(0, extraLoad - room) - Math.max(0, -room));
    }

    private int cheapestPlace(int stop, int route) {
        int best = route;
        long least = routes.detour(route, stop);
        for (int node = routes.next(route); node != route; node = routes.next(node)) {
            long detour = routes.detour(node, stop);
            if (detour < least) {
                least = detour;
                best = node;
            }
        }
        return best;
    }

    /** What one route can give: nothing, a visit, or two. Without split deliveries a visit's node is its stop. */
    private final class Offers {
        final int[] first = new int[MOST_OFFERS];
        final int[] second = new int[first.length];
        final long[] load = new long[first.length];
        final long[] price = new long[first.length];
        int count;

        void list(int route, int receiver) {
            count = 0;
            add(DEPOT, DEPOT, 0, 0);
            int node = routes.next(route);
            for (int skipped = draws.below(Math.max(1, routes.size(route) - TUNING.mostVisits() + 1));
                    skipped > 0;
                    skipped--) {
                node = routes.next(node);
            }
            for (; node != route && count <= TUNING.mostVisits(); node = routes.next(node)) {
                int before = routes.previous(node);
                long saved = routes.arcCost(before)
                        + routes.arcCost(node)
                        - space.cost(routes.stop(before), routes.stop(routes.next(node)));
                add(node, DEPOT, routes.quantity(node), routes.detour(cheapestPlace(node, receiver), node) - saved);
            }
            int singles = routes.size(route) <= TUNING.mostVisitsForPairs() ? count : 0;
            for (int i = 1; i < singles; i++) {
                for (int j = 1; j < i; j++) {
                    add(first[i], first[j], load[i] + load[j], price[i] + price[j]);
                }
            }
        }

        private void add(int oneStop, int otherStop, long itsLoad, long itsPrice) {
            first[count] = oneStop;
            second[count] = otherStop;
            load[count] = itsLoad;
            price[count++] = itsPrice;
        }

        void remove(int offer) {
            if (first[offer] != DEPOT) {
                working.remove(first[offer]);
            }
            if (second[offer] != DEPOT) {
                working.remove(second[offer]);
            }
        }

        void insert(int offer, int route) {
            insertStop(first[offer], route);
            insertStop(second[offer], route);
        }

        private void insertStop(int stop, int route) {
            if (stop != DEPOT) {
                working.insert(
                        stop, cheapestPlace(stop, route), space.instance().demand(stop));
            }
        }
    }
}
