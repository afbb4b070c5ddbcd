package dev.troika.engine.search;

import dev.troika.engine.model.Plan;
import dev.troika.engine.model.plain.PlainInstance;

/**
 * The prices of overload and overtime. Each rises while the search breaks its limit too often and falls otherwise,
 * which lets the search cross infeasible plans between tightly packed feasible ones.
 */
public final class Penalties {
    /** More than any move can cost, penalties included. */
    public static final long ANY_PRICE = 1L << 62;

    private static final SharedTuning.Prices TUNING = SharedTuning.STANDARD.prices();

    private final Price load;
    private final Price time;
    private final double routeChargeOverStart;

    /** For a search that starts with {@code routeCount} routes, and may open more. */
    public Penalties(SearchSpace space, int routeCount) {
        // On a large instance some route would always be in breach, so the prices stay prohibitive.
        this(space, routeCount, space.isLarge() ? Double.POSITIVE_INFINITY : TUNING.startingUnits() * space.unit());
    }

    /** {@code start} is the first price of an average stop's load or time. If infinite, prices stay prohibitive. */
    private Penalties(SearchSpace space, int routeCount, double start) {
        PlainInstance instance = space.instance();
        double stops = Math.max(1, instance.stopCount());
        double meanLoad = (double) instance.stops().totalDemand() / stops;
        double meanTime = (double) instance.limits().maxTime() * routeCount / stops;
        double notch = Double.isFinite(start)
                ? 1 + TUNING.notchTimesStops() / Math.max(TUNING.leastStopsForNotch(), stops)
                : 1;
        routeChargeOverStart = space.routeCharge() / start;
        load = new Price(start / Math.max(1, meanLoad), notch);
        time = new Price(start / Math.max(1, meanTime), notch);
    }

    /**
     * For a search from a plan, with at most {@code routeLimit} routes. With no vehicle to spare, prohibitive prices
     * would refuse nearly every step. Those of a large instance adapt slowly, so they start where no breach pays.
     */
    public static Penalties from(SearchSpace space, Plan start, int routeLimit) {
        int routeCount = start.routes().size();
        if (!space.isLarge() || routeCount < routeLimit) {
            return new Penalties(space, routeCount);
        }
        PlainInstance instance = space.instance();
        double travel = (double) instance.cost(start) - routeCount * space.routeCharge();
        double price = TUNING.startingStopCosts() * travel / instance.stopCount();
        return new Penalties(space, routeCount, Math.max(TUNING.startingUnits() * space.unit(), price));
    }

    public long ofOverload(double overload) {
        return load.of(overload);
    }

    /** The most overload that a price pays for. */
    public long overloadFor(long price) {
        return (long) ((double) price / load.value);
    }

    public double perOverload() {
        return load.value;
    }

    /** Negative for a fall in overtime. */
    public long ofOvertime(long overtime) {
        return time.of((double) overtime);
    }

    public double of(double overload, long overtime) {
        return load.value * overload + time.value * (double) overtime;
    }

    /** Lowers the price of each limit that the routes now keep, and raises that of each they break. */
    public void adapt(Breaches routes) {
        load.adapt(routes.overload() == 0);
        time.adapt(routes.overtime() == 0);
    }

    /** Keeps the price of overload at its start or below, for a search whose routes weigh their own overload. */
    public void capOverload() {
        load.value = Math.min(load.value, load.start);
    }

    /** Raises the prices, if need be, until an average stop's load or time in breach costs as much as a route is charged. */
    public void outweighRouteCharge() {
        load.value = Math.max(load.value, Math.min(Price.PROHIBITIVE, load.start * routeChargeOverStart));
        time.value = Math.max(time.value, Math.min(Price.PROHIBITIVE, time.start * routeChargeOverStart));
    }

    /** Multiplies the prices of broken limits, for a search that must reach a feasible plan soon. */
    public void insist(Breaches routes, double factor) {
        load.scale(routes.overload() == 0 ? 1 : factor);
        time.scale(routes.overtime() == 0 ? 1 : factor);
    }

    /** Raises the prices of broken limits after an annealing that met no feasible plan. */
    public void insistAfterFailure(Breaches routes) {
        insist(routes, TUNING.riseAfterFailure());
    }

    private static final class Price {
        /** Above the cost of any arc that can be travelled, and below that of one that cannot. */
        static final double PROHIBITIVE = (double) PlainInstance.UNREACHABLE / 16;

        /** Leaves room to add both penalties and a cost without passing {@link #ANY_PRICE}. */
        private static final long MAX_TOTAL = ANY_PRICE / 4;

        private final double rise;
        private final double fall;
        private final double floor;
        final double start;
        double value;

        Price(double start, double notch) {
            rise = StrictMath.pow(notch, TUNING.wantedFeasibleShare());
            fall = rise / notch;
            value = Math.min(PROHIBITIVE, start);
            this.start = value;
            floor = value / TUNING.greatestFall();
        }

        long of(double amount) {
            double total = value * amount;
            return total > MAX_TOTAL ? MAX_TOTAL : total < -MAX_TOTAL ? -MAX_TOTAL : (long) total;
        }

        void adapt(boolean kept) {
            scale(kept ? fall : rise);
        }

        void scale(double factor) {
            value = Math.max(floor, Math.min(PROHIBITIVE, value * factor));
        }
    }
}
