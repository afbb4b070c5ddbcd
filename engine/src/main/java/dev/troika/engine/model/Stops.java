package dev.troika.engine.model;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** What each location needs. It takes ownership of its arrays, whose entry 0, the depot's, is 0. */
public final class Stops {
    private final long[] demands;
    private final double[] serviceTimes;
    private final boolean[] divisible;
    private final boolean optional;
    private final boolean anyDivisible;
    private final long totalDemand;

    private Stops(long[] demands, double[] serviceTimes, boolean[] divisible, boolean optional) {
        this.demands = demands;
        this.serviceTimes = serviceTimes;
        this.divisible = divisible;
        this.optional = optional;
        this.totalDemand = Arrays.stream(demands).reduce(0, Math::addExact);
        boolean any = false;
        for (boolean stopIsDivisible : divisible) {
            any |= stopIsDivisible;
        }
        this.anyDivisible = any;
    }

    public static Stops of(long... demands) {
        return new Stops(demands, new double[demands.length], new boolean[demands.length], false);
    }

    public Stops withServiceTimes(double... times) {
        return new Stops(demands, times, divisible, optional);
    }

    public Stops withSplitDeliveries() {
        return withSplitDeliveries(stop -> true);
    }

    /** Lets several routes share the stops that {@code which} accepts, and no others. */
    public Stops withSplitDeliveries(IntPredicate which) {
        boolean[] chosen = new boolean[demands.length];
        for (int stop = 1; stop < chosen.length; stop++) {
            chosen[stop] = which.test(stop);
        }
        return new Stops(demands, serviceTimes, chosen, optional);
    }

    /** Lets a plan leave out stops, each of them wholly. */
    public Stops withUnservedAllowed() {
        return new Stops(demands, serviceTimes, divisible, true);
    }

    /** The needs of some locations, renumbered in the order given. */
    public Stops restrictedTo(int[] locations) {
        Stops chosen = of(Arrays.stream(locations).mapToLong(this::demand).toArray())
                .withServiceTimes(
                        Arrays.stream(locations).mapToDouble(this::serviceTime).toArray())
                .withSplitDeliveries(stop -> divisible[locations[stop]]);
        return optional ? chosen.withUnservedAllowed() : chosen;
    }

    public long demand(int location) {
        return demands[location];
    }

    public long totalDemand() {
        return totalDemand;
    }

    public double serviceTime(int location) {
        return serviceTimes[location];
    }

    public boolean isDivisible(int location) {
        return divisible[location];
    }

    public boolean splitDeliveries() {
        return anyDivisible;
    }

    public boolean allowUnserved() {
        return optional;
    }
}
