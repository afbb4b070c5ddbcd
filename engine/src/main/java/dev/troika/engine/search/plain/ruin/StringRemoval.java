package dev.troika.engine.search.plain.ruin;

import static dev.troika.engine.search.plain.ruin.LinkedRoutes.NONE;

import dev.troika.engine.nets.Neighbours;
import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.SearchSpace;

/** The ruin of SISR: takes strings of consecutive visits out of the routes that pass near one stop. */
final class StringRemoval {
    private static final RuinTuning.Removal TUNING = RuinTuning.STANDARD.removal();

    private final WorkingPlan working;
    private final LinkedRoutes routes;
    private final Neighbours neighbours;
    private final Backlog backlog;
    private final RandomDraws draws;
    private final int stopCount;
    private final double meanRemoved;
    private final int longestString;
    private final int[] ruined = new int[64];
    private final int[] gaps = new int[ruined.length];
    private int ruinedCount;

    StringRemoval(SearchSpace space, WorkingPlan working, Backlog backlog, RandomDraws draws) {
        this.working = working;
        this.routes = working.routes();
        this.neighbours = space.neighbours();
        this.backlog = backlog;
        this.draws = draws;
        this.stopCount = space.instance().stopCount();
        this.meanRemoved = (space.isLarge() ? TUNING.meanRemovedIfLarge() : TUNING.meanRemoved()) * space.lumpiness();
        this.longestString = space.isLarge() ? TUNING.longestStringIfLarge() : TUNING.longestString();
    }

    /** Moves the visits into the backlog. */
    void ruinAround(int centre) {
        int maxString = Math.max(2, Math.min(longestString, stopCount / Math.max(1, routes.routesInUse())));
        // SISR's formula: the mean count times the mean length is meanRemoved.
        int strings = 1 + (int) (draws.fraction() * (4 * meanRemoved / (1 + maxString) - 1));
        int longRoute = draws.oneIn(2) ? TUNING.longRoute() : Integer.MAX_VALUE;
        ruinedCount = 0;
        for (int rank = -1; rank < neighbours.count() && ruinedCount < strings; rank++) {
            int node = working.visits().first(rank < 0 ? centre : neighbours.get(centre, rank));
            while (node != NONE && ruinedCount < strings) {
                int otherVisit = working.visits().next(node);
                int route = routes.route(node);
                if (route != NONE && (routes.size(route) > longRoute || !isRuined(route))) {
                    ruined[ruinedCount] = route;
                    gaps[ruinedCount++] =
                            removeStringAt(node, 1 + draws.below(Math.min(routes.size(route), maxString)));
                }
                node = route == NONE ? NONE : otherVisit;
            }
        }
    }

    /** How many strings the last ruin removed. */
    int ruinedCount() {
        return ruinedCount;
    }

    /** The route that lost one of those strings. */
    int ruinedRoute(int index) {
        return ruined[index];
    }

    /** The node that came before one of those strings. A later string may have removed it. */
    int gap(int index) {
        return gaps[index];
    }

    private boolean isRuined(int route) {
        for (int i = 0; i < ruinedCount; i++) {
            if (ruined[i] == route) {
                return true;
            }
        }
        return false;
    }

    /** Removes {@code length} visits around a node, half the time sparing some in their middle. Returns the gap. */
    private int removeStringAt(int anchor, int length) {
        int spared = drawSpared(length, routes.size(routes.route(anchor)));
        int node = startOfWindow(anchor, length + spared);
        int gap = routes.previous(node);
        int sparedFrom = spared == 0 ? length : 1 + draws.below(length - 1);
        for (int visit = 0; visit < length + spared; visit++) {
            int next = routes.next(node);
            if (visit < sparedFrom || visit >= sparedFrom + spared) {
                backlog.add(routes.stop(node), routes.quantity(node));
                working.remove(node);
            }
            node = next;
        }
        return gap;
    }

    private int drawSpared(int length, int routeSize) {
        if (length == 1 || length == routeSize || draws.oneIn(2)) {
            return 0;
        }
        int spared = 1;
        while (length + spared < routeSize && !draws.oneIn(TUNING.sparingEndInterval())) {
            spared++;
        }
        return spared;
    }

    /** The first node of a random stretch of {@code width} visits that holds the anchor. */
    private int startOfWindow(int anchor, int width) {
        int covered = 1;
        int last = anchor;
        for (int ahead = draws.below(width); ahead > 0 && !routes.isDepot(routes.next(last)); ahead--) {
            last = routes.next(last);
            covered++;
        }
        int first = anchor;
        for (; covered < width && !routes.isDepot(routes.previous(first)); covered++) {
            first = routes.previous(first);
        }
        return first;
    }
}
