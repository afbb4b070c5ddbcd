package dev.troika.engine.search.plain.tour;

import static dev.troika.engine.model.plain.PlainInstance.DEPOT;

import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.SearchSpace;
import java.util.Arrays;

/** The kick of chained Lin-Kernighan: cuts the tour at four nearby gaps and reorders the stretches, reversing none. */
final class DoubleBridge {
    private static final TourTuning.Kicks TUNING = TourTuning.STANDARD.kicks();
    private final SearchSpace space;
    private final Candidates candidates;
    private final GiantTour tour;
    private final TrialTour trial;
    private final RandomDraws draws;
    private final int[] gaps = new int[4];

    DoubleBridge(SearchSpace space, Candidates candidates, GiantTour tour, TrialTour trial, RandomDraws draws) {
        this.space = space;
        this.candidates = candidates;
        this.tour = tour;
        this.trial = trial;
        this.draws = draws;
    }

    /** Kicks a trial that is unchanged. Returns false, and leaves it so, if the draw gives no feasible kick. */
    boolean tryKick() {
        return drawGaps() && reorder();
    }

    /** Queues the ends of the last kick's edges, and returns what that kick adds to the cost. */
    long activate(NodeQueue active) {
        long rise = 0;
        for (int i = 0; i < gaps.length; i++) {
            int before = gaps[i] - 1;
            int after = gaps[i] % tour.length();
            int across = gaps[(i + 2) % gaps.length] % tour.length();
            rise += space.cost(tour.locationAt(before), tour.locationAt(across));
            rise -= space.cost(tour.locationAt(before), tour.locationAt(after));
            active.add(tour.nodeAt(before));
            active.add(tour.nodeAt(after));
        }
        return rise;
    }

    /** Draws four gaps that are near one another, along the tour or in space. Returns whether they differ. */
    private boolean drawGaps() {
        int centre = draws.below(tour.length());
        int spread = TUNING.leastSpread() + draws.below(TUNING.mostSpread() - TUNING.leastSpread() + 1);
        boolean alongTour = draws.oneIn(TUNING.alongTourInterval());
        for (int i = 0; i < gaps.length; i++) {
            gaps[i] = alongTour
                    ? 1 + (centre + draws.below(2 * spread + TUNING.leastSpan())) % tour.length()
                    : gapBeside(walk(tour.locationAt(centre), i == 0 ? 0 : spread));
        }
        Arrays.sort(gaps);
        return gaps[0] < gaps[1] && gaps[1] < gaps[2] && gaps[2] < gaps[3];
    }

    private int walk(int from, int steps) {
        int location = from;
        for (int step = 0; step < steps; step++) {
            int[] near = candidates.of(location);
            location = near.length == 0 ? location : near[draws.below(near.length)];
        }
        return location;
    }

    private int gapBeside(int location) {
        return location == DEPOT
                ? tour.depotPosition(draws.below(tour.copyCount())) + 1
                : tour.position(location) + draws.below(2);
    }

    /** Turns the three stretches between the gaps from B C D into D C B, if that is feasible. */
    private boolean reorder() {
        int afterD = gaps[0] + gaps[3] - gaps[2];
        int afterC = gaps[0] + gaps[3] - gaps[1];
        trial.reverse(gaps[0], gaps[3]);
        trial.reverse(gaps[0], afterD);
        trial.reverse(afterD, afterC);
        trial.reverse(afterC, gaps[3]);
        if (trial.isFeasible()) {
            return true;
        }
        trial.discard();
        return false;
    }
}
