package dev.troika.engine.search.plain.ruin;

import static dev.troika.engine.search.plain.ruin.LinkedRoutes.NONE;

import dev.troika.engine.nets.Neighbours;
import dev.troika.engine.search.Penalties;
import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.SearchSpace;

/** Tries {@linkplain LoadExchange exchanges} between routes that meet. Unlike a ruin, they can join two distant places. */
final class NeighbourSwaps {
    private static final RuinTuning.Swaps TUNING = RuinTuning.STANDARD.swaps();

    private final SearchSpace space;
    private final Rebuilding rebuilding;
    private final LinkedRoutes routes;
    private final LoadExchange exchange;
    private final StopWindow window;
    private final RandomDraws draws;
    private int credit;

    NeighbourSwaps(
            SearchSpace space, Rebuilding rebuilding, Penalties penalties, StopWindow window, RandomDraws draws) {
        this.space = space;
        this.rebuilding = rebuilding;
        this.routes = rebuilding.routes;
        this.exchange = new LoadExchange(space, rebuilding, penalties, draws);
        this.window = window;
        this.draws = draws;
    }

    /** Follows a batch of other steps. Returns the work done, in steps. */
    int run(double temperature) {
        Neighbours neighbours = space.neighbours();
        if (neighbours.count() == 0 || space.instance().stops().splitDeliveries()) {
            return 0;
        }
        int work = 0;
        credit = Math.min(0, credit) + TUNING.stepsPerBatch();
        for (int draw = 0; draw < TUNING.stepsPerBatch() && work < credit; draw++) {
            int stop = window.nextStop();
            int rank = draws.below(Math.min(TUNING.neighboursDrawnFrom(), neighbours.count()));
            int route = routes.route(stop);
            int other = routes.route(neighbours.get(stop, rank));
            if (route != other && isShort(route) && isShort(other)) {
                work += 1 + routes.size(route) * routes.size(other) / TUNING.pairsPerStep();
                double allowance = draws.allowance(temperature * space.unitAt(stop));
                exchange.attempt(route, other, allowance, rebuilding.slackPriceAt(stop, temperature));
            }
        }
        credit -= work;
        return work;
    }

    private boolean isShort(int route) {
        return route != NONE && routes.size(route) <= TUNING.mostVisits();
    }
}
