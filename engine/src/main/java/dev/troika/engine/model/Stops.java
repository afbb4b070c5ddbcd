package dev.troika.engine.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What each location needs. It takes ownership of its arrays, whose entry 0, the depot's, is 0. */
public final class Stops {
    private final long[] demands;
    private final double[] serviceTimes;
    private final BitSet divisible;
    private final BitSet optional;
    private final long totalDemand;

    private Stops(long[] demands, double[] serviceTimes, BitSet divisible, BitSet optional) {
        this.demands = demands;
        this.serviceTimes = serviceTimes;
        this.divisible = divisible;
        this.optional = optional;
        this.totalDemand = Arrays.stream(demands).reduce(0, Math::addExact);
    }

    public static Stops of(long... demands) {
        return new Stops(demands, new double[demands.length], new BitSet(), new BitSet());
    }

    public Stops withServiceTimes(double... times) {
        return new Stops(demands, times, divisible, optional);
    }

    public Stops withSplitDeliveries() {
        return withSplitDeliveries(stop -> true);
    }

    /** Lets several routes share the stops that {@code which} accepts, and no others. */
    public Stops withSplitDeliveries(IntPredicate which) {
        return new Stops(demands, serviceTimes, select(which), optional);
    }

    public Stops withUnservedAllowed() {
        return withUnservedAllowed(stop -> true);
    }

    /** Lets a plan leave out, wholly, the stops that {@code which} accepts, and no others. */
    public Stops withUnservedAllowed(IntPredicate which) {
        return new Stops(demands, serviceTimes, divisible, select(which));
    }

    private BitSet select(IntPredicate which) {
        BitSet chosen = new BitSet();
        IntStream.range(1, demands.length).filter(which).forEach(chosen::set);
        return chosen;
    }

    /** The needs of some locations, renumbered in the order given. */
    public Stops restrictedTo(int[] locations) {
        return of(Arrays.stream(locations).mapToLong(this::demand).toArray())
                .withServiceTimes(
                        Arrays.stream(locations).mapToDouble(this::serviceTime).toArray())
                .withSplitDeliveries(stop -> isDivisible(locations[stop]))
                .withUnservedAllowed(stop -> isOptional(locations[stop]));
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
        return divisible.get(location);
    }

    public boolean isOptional(int location) {
        return optional.get(location);
    }

    public boolean splitDeliveries() {
        return !divisible.isEmpty();
    }

    public boolean allowUnserved() {
        return !optional.isEmpty();
    }
}
