package dev.troika.engine.search.plain.ruin;

import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.plain.ruin.ChangeLog.Change;

/**
 * A hot search leaves a little room in every route, and so freezes with too many short routes. While it is hot, each
 * route in use therefore pays for itself and for the square root of its room. That gathers the room in a few routes,
 * which can then be closed.
 */
final class SlackPrice {
    private static final RuinTuning.Slack TUNING = RuinTuning.STANDARD.slack();

    private final SearchSpace space;
    private final long capacity;
    private final boolean applies;

    SlackPrice(SearchSpace space) {
        PlainInstance instance = space.instance();
        this.space = space;
        this.capacity = instance.limits().capacity();
        long fewestRoutes = instance.limits().routesFor(instance.stops().totalDemand());
        this.applies = !instance.stops().splitDeliveries()
                && instance.stopCount() <= TUNING.mostStopsPerRoute() * fewestRoutes;
    }

    /** The price for a step near a stop. Room far from the depot is dearer. */
    double at(int stop, double temperature) {
        if (!applies || temperature <= TUNING.freeBelow()) {
            return 0;
        }
        double forDistance = TUNING.shareOfDistance() * (double) space.cost(PlainInstance.DEPOT, stop);
        return Math.min(forDistance, TUNING.mostUnits() * space.unit())
                * (Math.min(temperature, TUNING.fullAbove()) - TUNING.freeBelow());
    }

    /** What some changes add to the routes' payments, as a multiple of the price. */
    double riseBy(ChangeLog log) {
        double rise = 0;
        for (int i = 0; i < log.size(); i++) {
            Change change = log.get(i);
            rise += payment(change.room + (change.added ? -change.quantity : change.quantity)) - payment(change.room);
        }
        return rise;
    }

    private double payment(long room) {
        return room == capacity ? 0 : TUNING.forRoute() + Math.sqrt((double) Math.max(0, room) / (double) capacity);
    }
}
