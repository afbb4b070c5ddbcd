package dev.troika.engine.search.plain.ruin;

import dev.troika.engine.search.Penalties;
import dev.troika.engine.search.RandomDraws;
import dev.troika.engine.search.SearchSpace;

/** The ruin and the recreate of one working plan, and the objective that they lower. */
final class Rebuilding {
    private static final double USUAL_FALL = RuinTuning.STANDARD.slack().usualFall();

    final WorkingPlan working;
    final LinkedRoutes routes;
    final StringRemoval ruin;
    final Backlog backlog;
    final Insertion insertion;

    private final TailExchange tails;
    private final Penalties penalties;
    private final SlackPrice slack;
    private final long mostSavedByBreach;

    // As they were when the step began.
    private long leastCostInBreach;
    private long overload;
    private long overtime;

    Rebuilding(SearchSpace space, WorkingPlan working, Penalties penalties, RandomDraws draws) {
        this.working = working;
        this.routes = working.routes();
        this.penalties = penalties;
        this.slack = new SlackPrice(space);
        this.mostSavedByBreach = (long) (RuinTuning.STANDARD.steps().mostUnitsSavedByBreach() * space.unit());
        this.backlog = new Backlog(space, draws);
        this.ruin = new StringRemoval(space, working, backlog, draws);
        this.tails = new TailExchange(space, working, ruin, draws);
        Insertion whole = new WholeInsertion(space, working, ruin, penalties, draws);
        this.insertion = space.instance().stops().splitDeliveries()
                ? new SplitInsertion(space, working, penalties, whole, draws)
                : whole;
    }

    /** Begins a step that may add {@code allowance} to the objective, and returns its ceiling. */
    double begin(double allowance) {
        leastCostInBreach = routes.hasBlockedArcs() ? 0 : routes.cost() - mostSavedByBreach;
        overload = routes.overload();
        overtime = routes.overtime();
        return objective() + allowance;
    }

    /** Moves strings near a stop into the backlog. Two of their routes may then exchange tails. */
    void ruinAround(int centre, double unit) {
        ruin.ruinAround(centre);
        tails.tryAfterRuin(unit);
    }

    /**
     * Inserts the backlog, and returns whether the objective is then within the ceiling. It gives up at an insertion
     * that would pass the ceiling, since later ones rarely lower the cost, unless an arc cannot be travelled.
     */
    boolean recreateBelow(double ceiling) {
        while (!backlog.isEmpty()) {
            double margin = ceiling - objective();
            boolean unlimited = routes.hasBlockedArcs() || margin >= Insertion.ANY_PRICE;
            long priceLimit = unlimited ? Insertion.ANY_PRICE : margin > 0 ? (long) margin + 1 : 0;
            int stop = backlog.peek();
            if (!insertion.insert(stop, backlog.pop(), priceLimit)) {
                backlog.clear();
                return false;
            }
        }
        return objective() <= ceiling;
    }

    /** The same for a step that has {@linkplain #begin begun}. It returns whether to accept that step. */
    boolean recreateBelow(double ceiling, double slackPrice) {
        return recreateBelow(ceiling + USUAL_FALL * slackPrice) && accepts(ceiling, slackPrice);
    }

    double slackPriceAt(int stop, double temperature) {
        return slack.at(stop, temperature);
    }

    /** Whether the step stays within its ceiling, slack paid for, and saves no great sum by adding to a breach. */
    boolean accepts(double ceiling, double slackPrice) {
        double forSlack = slackPrice > 0 ? slackPrice * slack.riseBy(working.uncommitted()) : 0;
        return objective() + forSlack <= ceiling
                && (routes.cost() >= leastCostInBreach
                        || (routes.overload() <= overload && routes.overtime() <= overtime));
    }

    /** The cost plus the prices of broken limits. */
    double objective() {
        return (double) routes.cost() + penalties.of(routes.weightedOverload(), routes.overtime());
    }
}
