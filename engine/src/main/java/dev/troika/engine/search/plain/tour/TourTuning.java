package dev.troika.engine.search.plain.tour;

import java.util.List;

/**
 * The tuning of Lin-Kernighan. Read it through a {@code static final} field, so that the JIT compiles its values as
 * constants.
 */
record TourTuning(Batches batches, Kicks kicks, Moves moves, CandidateLists candidates) {
    static final TourTuning STANDARD = new TourTuning(
            new Batches(
                    /* kicksPerBatch= */ 8,
                    /* leastPerLayout= */ 25,
                    /* locationsPerExtraBatch= */ 80,
                    /* positionsPerStep= */ 2000),
            new Kicks(/* leastSpread= */ 2, /* mostSpread= */ 20, /* alongTourInterval= */ 3, /* leastSpan= */ 4),
            new Moves(/* breadths= */ List.of(4, 2, 1, 1, 1), /* crowdedPieces= */ 120),
            new CandidateLists(/* perStop= */ 7, /* forDepot= */ 24, /* depotRank= */ 15, /* farSearchShare= */ 0.12));

    /**
     * The main loop.
     *
     * @param kicksPerBatch kicks between updates of the temperature, which are too slow to follow every kick
     * @param leastPerLayout batches before the routes are laid out in a new order, which allows other moves between
     *     them
     * @param locationsPerExtraBatch one batch more for each this many locations, since a layout takes linear time
     * @param positionsPerStep rewriting this many positions counts as one step of the budget, as one search for a move
     *     does
     */
    record Batches(int kicksPerBatch, int leastPerLayout, int locationsPerExtraBatch, int positionsPerStep) {}

    /**
     * {@link DoubleBridge}. Its gaps lie close together, so that a few moves can repair it.
     *
     * @param leastSpread the fewest candidate edges in the random walk from the centre to a gap
     * @param mostSpread the most
     * @param alongTourInterval one kick in this many takes its gaps from one stretch of the tour instead
     * @param leastSpan that stretch has twice the spread and this many positions more, so that four gaps often differ
     */
    record Kicks(int leastSpread, int mostSpread, int alongTourInterval, int leastSpan) {}

    /**
     * The moves that follow a kick.
     *
     * @param breadths the continuations tried at each depth of a {@link ReversalChain}, which has no more reversals
     *     than this has entries. As in Lin and Kernighan's paper, only the first levels backtrack.
     * @param crowdedPieces no move starts on a {@link TrialTour} of this many pieces, since look-ups would be slow
     */
    record Moves(List<Integer> breadths, int crowdedPieces) {}

    /**
     * {@link Candidates}.
     *
     * @param perStop a stop's list is filled to this length. Every move scans such lists, so they are short.
     * @param forDepot the same for the depot, which has two edges for each route
     * @param depotRank the depot is a candidate of a stop when it is no farther than the neighbour of this rank
     * @param farSearchShare after this share of the time, directions are filled from the neighbour lists alone
     */
    record CandidateLists(int perStop, int forDepot, int depotRank, double farSearchShare) {}
}
