package dev.troika.engine.search.plain.ruin;

import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.SearchSpace;

/**
 * The tuning of ruin and recreate. Costs and temperatures are in {@linkplain SearchSpace#unit() units}. A value named
 * {@code interval} is n for something that happens at random, once in n times.
 *
 * <p>Read it through a {@code static final} field, so that the JIT compiles its values as constants.
 */
record RuinTuning(
        Steps steps,
        Removal removal,
        Tails tails,
        Orders orders,
        Slack slack,
        WholeDeliveries whole,
        SplitDeliveries split,
        Weighting weighting,
        Exchanges exchanges,
        Swaps swaps,
        Repairs repairs,
        Choices choices,
        PathWalks paths) {

    static final RuinTuning STANDARD = new RuinTuning(
            new Steps(
                    /* perBatch= */ 32,
                    /* mostUnitsSavedByBreach= */ 500,
                    /* windowWidth= */ 500,
                    /* drawsPerWindowShift= */ 2,
                    /* mostStopDraws= */ 64,
                    /* collectingBelow= */ 1.5,
                    /* routesCollected= */ 8),
            new Removal(
                    /* meanRemoved= */ 9,
                    /* longestString= */ 7,
                    /* meanRemovedIfLarge= */ 11,
                    /* longestStringIfLarge= */ 7,
                    /* longRoute= */ 50,
                    /* sparingEndInterval= */ 10),
            new Tails(/* stopsForEveryStep= */ 40, /* mostUnitsAdded= */ 2),
            new Orders(/* random= */ 4, /* heaviestFirst= */ 7, /* farthestFirst= */ 4, /* nearestFirst= */ 1),
            new Slack(
                    /* mostStopsPerRoute= */ 22,
                    /* shareOfDistance= */ 0.7,
                    /* mostUnits= */ 9,
                    /* freeBelow= */ 0.35,
                    /* fullAbove= */ 1.85,
                    /* forRoute= */ 0.4,
                    /* usualFall= */ 0.2),
            new WholeDeliveries(
                    /* neighboursPriced= */ 8,
                    /* neighboursRead= */ 16,
                    /* neighboursOverloaded= */ 10,
                    /* routeEndsPriced= */ 3,
                    /* cheapEnoughUnits= */ 0.5,
                    /* blinkInterval= */ 40),
            new SplitDeliveries(/* neighboursRead= */ 20, /* mostOffers= */ 48, /* blinkInterval= */ 50),
            new Weighting(
                    /* gentle= */ new Pressure(/* rise= */ 1.05, /* fall= */ 0.995, /* exchangesPerRoute= */ 0.2),
                    /* hard= */ new Pressure(/* rise= */ 1.2, /* fall= */ 0.98, /* exchangesPerRoute= */ 1),
                    /* hardRounds= */ 8,
                    /* heaviest= */ 10_000,
                    /* routesPerStep= */ 100),
            new Exchanges(
                    /* leastPerRound= */ 8,
                    /* mostPerRound= */ 200,
                    /* neighboursDrawnFrom= */ 20,
                    /* drawsForNeighbour= */ 6,
                    /* drawsForRoom= */ 3,
                    /* mostVisits= */ 40,
                    /* mostVisitsForPairs= */ 10),
            new Swaps(
                    /* stepsPerBatch= */ 12,
                    /* neighboursDrawnFrom= */ 20,
                    /* mostVisits= */ 40,
                    /* pairsPerStep= */ 100),
            new Repairs(
                    /* heating= */ new Cooling(0.3, 100),
                    /* stepsPerStop= */ 300,
                    /* gentleStepsPerStop= */ 100,
                    /* priceRise= */ 1.2),
            new Choices(
                    /* admissionInterval= */ 4,
                    /* admissionIntervalIfChoosing= */ 16,
                    /* prize= */ 3,
                    /* mostPrizesForFirst= */ 6,
                    /* offerLimit= */ 12),
            new PathWalks(
                    /* mostStops= */ 40,
                    /* depotStartInterval= */ 8,
                    /* neighbourInterval= */ 3,
                    /* retreatInterval= */ 20));

    /**
     * The main loop.
     *
     * @param perBatch steps between updates of the temperature, the prices and the budget, which are too slow to
     *     follow every step
     * @param mostUnitsSavedByBreach no step may save more while it adds to a breach. It would be closing a route that
     *     has a large fixed cost or a far stop, and the prices needed to undo that would block all other steps.
     * @param windowWidth the stops that steps are drawn from on a large instance: few enough to stay in the cache
     * @param drawsPerWindowShift steps before the window moves on by one stop, so that cached data is used again
     * @param mostStopDraws bounds the draws for a random stop of some kind, since there may be none
     * @param collectingBelow routes go to the pool only below this temperature. Hotter ones are rarely of use.
     * @param routesCollected routes offered to the pool after a batch, which bounds the time that this takes
     */
    record Steps(
            int perBatch,
            double mostUnitsSavedByBreach,
            int windowWidth,
            int drawsPerWindowShift,
            int mostStopDraws,
            double collectingBelow,
            int routesCollected) {}

    /**
     * {@link StringRemoval}.
     *
     * @param meanRemoved the visits that a ruin removes on average, as in SISR
     * @param longestString the most visits in one string, as in SISR
     * @param meanRemovedIfLarge higher, since no route of a large instance may be overloaded, and it then takes more
     *     routes at once to find an exchange that fits
     * @param longestStringIfLarge lower, for the same reason
     * @param longRoute a route of more visits may pass one place several times, so in half the steps it may lose
     *     several strings
     * @param sparingEndInterval ends the growth of a string's spared middle, so it is about that middle's mean length
     */
    record Removal(
            double meanRemoved,
            int longestString,
            double meanRemovedIfLarge,
            int longestStringIfLarge,
            int longRoute,
            int sparingEndInterval) {}

    /**
     * {@link TailExchange}.
     *
     * @param stopsForEveryStep on routes this long, every step tries an exchange. On short routes a removed string is
     *     often the whole tail, so they try less often.
     * @param mostUnitsAdded an exchange that adds more is not worth a recreate
     */
    record Tails(double stopsForEveryStep, double mostUnitsAdded) {}

    /** The relative frequencies of the orders in which {@link Backlog} returns its stops, as in SISR. */
    record Orders(int random, int heaviestFirst, int farthestFirst, int nearestFirst) {}

    /**
     * {@link SlackPrice}.
     *
     * @param mostStopsPerRoute longer routes fill up without it
     * @param shareOfDistance for each degree of heat, the price is this share of the cost from the depot
     * @param mostUnits but no more than this, or routes that are full could not change
     * @param freeBelow a search this cold must see the true costs
     * @param fullAbove the price rises no further above this temperature
     * @param forRoute what a route pays even when it is full, as a multiple of the price
     * @param usualFall a recreate goes on while a fall in payments of this many prices would let it be accepted
     */
    record Slack(
            int mostStopsPerRoute,
            double shareOfDistance,
            double mostUnits,
            double freeBelow,
            double fullAbove,
            double forRoute,
            double usualFall) {}

    /**
     * {@link WholeInsertion}. Its scan of neighbours is the innermost loop, so most of these values cut it short.
     *
     * @param neighboursPriced the most neighbours priced whose routes have room
     * @param neighboursRead they are sought among this many, and only if there is none, among the rest
     * @param neighboursOverloaded routes without room are priced beside this many, unless none was found with room
     * @param routeEndsPriced random routes whose arcs at the depot are priced, besides those just ruined
     * @param cheapEnoughUnits route ends are not priced when a place that costs no more has been found
     * @param blinkInterval skips the nearest neighbour with room, so that the same stops do not always go to the same places
     */
    record WholeDeliveries(
            int neighboursPriced,
            int neighboursRead,
            int neighboursOverloaded,
            int routeEndsPriced,
            double cheapEnoughUnits,
            int blinkInterval) {}

    /**
     * {@link SplitInsertion}.
     *
     * @param neighboursRead the neighbours whose routes make offers
     * @param mostOffers bounds the choice among offers, which takes quadratic time, and each scan for them
     * @param blinkInterval skips a visit, so that the same stops do not always go to the same places
     */
    record SplitDeliveries(int neighboursRead, int mostOffers, int blinkInterval) {}

    /**
     * The weights that {@link FleetPacking} puts on overloaded routes.
     *
     * @param gentle leaves annealing the time to make good routes of what it packs
     * @param hard finds a packing soon, whatever the routes then cost
     * @param hardRounds rounds of hard pressure after each batch of a failing repair
     * @param heaviest caps a weight, which grows geometrically
     * @param routesPerStep weighing this many routes counts as one step of the budget
     */
    record Weighting(Pressure gentle, Pressure hard, int hardRounds, double heaviest, int routesPerStep) {}

    /**
     * One round of packing.
     *
     * @param rise the factor on the weight of a route that is overloaded
     * @param fall for any other route, the factor on the part of its weight above 1
     * @param exchangesPerRoute load exchanges tried for each route in use
     */
    record Pressure(double rise, double fall, double exchangesPerRoute) {}

    /**
     * The {@linkplain LoadExchange load exchanges} of a round of packing.
     *
     * @param leastPerRound so that a small fleet still tries some
     * @param mostPerRound so that a round on a large fleet stays short
     * @param neighboursDrawnFrom a nearby partner is the route of one of this many neighbours of a stop
     * @param drawsForNeighbour bounds the draws for that partner, since most neighbours share the stop's route
     * @param drawsForRoom any other partner is the emptiest of this many random routes
     * @param mostVisits a longer route offers a random stretch of this many visits, since pricing is quadratic
     * @param mostVisitsForPairs a longer route offers single visits only, and has enough of them to choose from
     */
    record Exchanges(
            int leastPerRound,
            int mostPerRound,
            int neighboursDrawnFrom,
            int drawsForNeighbour,
            int drawsForRoom,
            int mostVisits,
            int mostVisitsForPairs) {}

    /**
     * {@link NeighbourSwaps}.
     *
     * @param stepsPerBatch the most work that they get after each batch
     * @param neighboursDrawnFrom a stop's route swaps with that of one of this many neighbours
     * @param mostVisits longer routes take no part, since pricing is quadratic
     * @param pairsPerStep pricing this many pairs of visits counts as one step of the budget
     */
    record Swaps(int stepsPerBatch, int neighboursDrawnFrom, int mostVisits, int pairsPerStep) {}

    /**
     * The search for a first feasible plan.
     *
     * @param heating starts low, to change little of the plan, and rises while the repair fails
     * @param stepsPerStop the length of one heating, after which it starts again
     * @param gentleStepsPerStop after this many, the repair counts as failing and packs under hard pressure
     * @param priceRise the factor on the price of a limit that is still broken after a batch
     */
    record Repairs(Cooling heating, int stepsPerStop, int gentleStepsPerStop, double priceRise) {}

    /**
     * {@link StopChoice}.
     *
     * @param admissionInterval tries to serve one more stop. The other steps shorten the routes, which makes room.
     * @param admissionIntervalIfChoosing longer, since trades also add stops
     * @param prize at a temperature of 1, serving a stop is worth this many times the mean cost of one
     * @param mostPrizesForFirst the most that a trade's first stop may cost, since it may make others cheap to add
     * @param offerLimit a trade tries fewer than this many left-out neighbours, which keeps it about as long as a step
     */
    record Choices(
            int admissionInterval,
            int admissionIntervalIfChoosing,
            double prize,
            int mostPrizesForFirst,
            int offerLimit) {}

    /**
     * {@link PathAdmission}.
     *
     * @param mostStops the longest path. Short ones are drawn more often.
     * @param depotStartInterval starts a path at the depot, so that it can begin a route or open a new one
     * @param neighbourInterval takes a neighbour as the path's next stop. Nearer ones are asked first.
     * @param retreatInterval lets a path replace one visit more than it adds, so that the search can leave a dead end
     */
    record PathWalks(int mostStops, int depotStartInterval, int neighbourInterval, int retreatInterval) {}
}
