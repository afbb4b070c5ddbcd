package dev.troika.engine.search;

import dev.troika.engine.model.Instance;

/**
 * The prices of overload and overtime. Each rises while the search breaks its limit too often and falls otherwise,
 * which lets the search cross infeasible plans between tightly packed feasible ones.
 */
final class Penalties {
    private static final double WANTED_FEASIBLE_SHARE = Double.parseDouble(System.getProperty("feas", "0.3"));
    private static final double ADJUSTMENT = Double.parseDouble(System.getProperty("adj", "1.02"));

    /** A price starts at this many units for an average stop's load or time, where few moves will pay it. */
    private static final double STARTING_UNITS = Integer.getInteger("su", 30);

    private final Price load;
    private final Price time;

    Penalties(SearchSpace space, int routeCount) {
        Instance instance = space.instance();
        double stops = Math.max(1, instance.stopCount());
        double meanLoad = (double) instance.stops().totalDemand() / stops;
        double meanTime = (double) instance.limits().maxTime() * routeCount / stops;
        load = new Price(STARTING_UNITS * space.unit() / Math.max(1, meanLoad));
        time = new Price(STARTING_UNITS * space.unit() / Math.max(1, meanTime));
    }

    long ofOverload(long overload) {
        return load.of(overload);
    }

    /** Negative for a fall in overtime. */
    long ofOvertime(long overtime) {
        return time.of(overtime);
    }

    double of(LinkedRoutes routes) {
        return load.value * (double) routes.overload() + time.value * (double) routes.overtime();
    }

    /** Moves the prices one notch, by the limits that the routes keep just now. */
    void adapt(LinkedRoutes routes) {
        load.adapt(routes.overload() == 0);
        time.adapt(routes.overtime() == 0);
    }

    /** Raises the prices of broken limits steeply, for a search that must reach a feasible plan soon. */
    void insist(LinkedRoutes routes) {
        load.scale(routes.overload() == 0 ? 1 : 1.2);
        time.scale(routes.overtime() == 0 ? 1 : 1.2);
    }

    private static final class Price {
        static final double PROHIBITIVE = (double) Instance.UNREACHABLE / 16;
        private static final long MAX_TOTAL = Insertion.ANY_PRICE / 4;
        private static final double RISE = StrictMath.pow(ADJUSTMENT, WANTED_FEASIBLE_SHARE);
        private static final double FALL = StrictMath.pow(ADJUSTMENT, WANTED_FEASIBLE_SHARE - 1);

        private final double floor;
        double value;

        Price(double start) {
            value = start;
            floor = start / 300;
        }

        long of(long amount) {
            double total = value * (double) amount;
            return total > MAX_TOTAL ? MAX_TOTAL : total < -MAX_TOTAL ? -MAX_TOTAL : (long) total;
        }

        void adapt(boolean kept) {
            scale(kept ? FALL : RISE);
        }

        void scale(double factor) {
            value = Math.max(floor, Math.min(PROHIBITIVE, value * factor));
        }
    }
}
