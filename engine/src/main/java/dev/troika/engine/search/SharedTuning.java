package dev.troika.engine.search;

/** The tuning of what all searches share. Costs are in {@linkplain SearchSpace#unit() units}. */
record SharedTuning(Sizes sizes, Prices prices, Units units, LocalUnits localUnits) {
    static final SharedTuning STANDARD = new SharedTuning(
            new Sizes(
                    /* neighbours= */ 40,
                    /* manyStops= */ 200_000,
                    /* neighboursOfMany= */ 24,
                    /* mostTabulated= */ 1200,
                    /* mostWithNeighbourCosts= */ 50_000,
                    /* mostStopsIfSmall= */ 2_000,
                    /* mostLumpiness= */ 1.8,
                    /* dearRouteUnits= */ 100),
            new Prices(
                    /* startingUnits= */ 30,
                    /* startingStopCosts= */ 4,
                    /* greatestFall= */ 300,
                    /* wantedFeasibleShare= */ 0.5,
                    /* notchTimesStops= */ 2,
                    /* leastStopsForNotch= */ 100,
                    /* riseAfterFailure= */ 2),
            new Units(
                    /* neighbours= */ 3,
                    /* ordinaryPercentile= */ 75,
                    /* outlierRatio= */ 20,
                    /* stopsSampledForToll= */ 63,
                    /* neighboursForToll= */ 10,
                    /* noticeableToll= */ 0.25,
                    /* leastShareAfterToll= */ 0.001),
            new LocalUnits(
                    /* neighbours= */ 10,
                    /* exponent= */ 0.75,
                    /* leastRelativeSpacing= */ 0.05,
                    /* mostRelativeSpacing= */ 50));

    /**
     * {@link SearchSpace}.
     *
     * @param neighbours the length of each location's list of neighbours
     * @param manyStops beyond this there is no time to use long lists, and they would be most of the memory
     * @param neighboursOfMany the length of the lists then
     * @param mostTabulated up to this many locations, a table of all costs is small and faster than any metric
     * @param mostWithNeighbourCosts up to this many, the costs to their neighbours are stored, in 16 MB at most
     * @param mostLumpiness the ceiling of {@link SearchSpace#lumpiness()}
     * @param mostStopsIfSmall an instance with more {@linkplain SearchSpace#isLarge() is large}
     * @param dearRouteUnits a higher route charge stops the search from opening routes, since one more route hardly ever
     *     saves this much travel
     */
    record Sizes(
            int neighbours,
            int manyStops,
            int neighboursOfMany,
            int mostTabulated,
            int mostWithNeighbourCosts,
            int mostStopsIfSmall,
            double mostLumpiness,
            double dearRouteUnits) {}

    /**
     * {@link Penalties}.
     *
     * @param startingUnits the first price of an average stop's load or time: high enough that few moves pay it
     * @param startingStopCosts on a large instance, that price is also at least this many times the travel for each stop
     * @param greatestFall a price stays above its start divided by this, so that it can soon rise again
     * @param wantedFeasibleShare a price is steady when its limit is kept after this share of the batches
     * @param notchTimesStops a rise and a fall differ by this share over the number of stops. A breach lasts until a
     *     step is drawn near it, so on more stops prices must move more slowly or they overshoot.
     * @param leastStopsForNotch fewer stops count as this many, which bounds that share
     * @param riseAfterFailure the factor on a price after an annealing that met no feasible plan, since prices adapt
     *     too slowly for a short one
     */
    record Prices(
            double startingUnits,
            double startingStopCosts,
            double greatestFall,
            double wantedFeasibleShare,
            double notchTimesStops,
            int leastStopsForNotch,
            double riseAfterFailure) {}

    /**
     * The unit of an instance, in {@link Spacing}. A toll is a cost that every visit pays, which no step can save.
     *
     * @param neighbours the unit is the mean cost to this many nearest addresses
     * @param ordinaryPercentile the spacing that outliers are measured against
     * @param outlierRatio a stop whose spacing is more than this many times that one is left out of the mean
     * @param stopsSampledForToll the toll is the median of this many stops' least detours
     * @param neighboursForToll those detours are between pairs of this many neighbours
     * @param noticeableToll a toll below this share of the spacing is ignored, since plain distances give as much
     * @param leastShareAfterToll keeps the unit positive when the toll is all of the spacing
     */
    record Units(
            int neighbours,
            int ordinaryPercentile,
            double outlierRatio,
            int stopsSampledForToll,
            int neighboursForToll,
            double noticeableToll,
            double leastShareAfterToll) {}

    /**
     * The unit of each stop, in {@link Spacing}.
     *
     * @param neighbours the spacing at a stop is measured to this many
     * @param exponent how fully the unit follows that spacing: 0 for not at all, 1 for in proportion
     * @param leastRelativeSpacing a floor, since among stops at one address the spacing understates a step's gain
     * @param mostRelativeSpacing a ceiling, since far from all other stops it overstates that gain
     */
    record LocalUnits(int neighbours, double exponent, double leastRelativeSpacing, double mostRelativeSpacing) {}
}
