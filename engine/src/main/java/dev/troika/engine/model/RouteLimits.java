package dev.troika.engine.model;

/**
 * The arithmetic of a route's constraints. A stretch of route is summed up by its load and its time, both of which
 * add when stretches join. Time is counted in integer ticks, and is always 0 when durations have no limit.
 */
public final class RouteLimits {
    /** The duration limit is between a tenth of this many ticks and this many. */
    private static final double LIMIT_TICKS = 1e12;

    /** One leg never counts for more, which is still over the limit and lets millions of legs add up safely. */
    private static final double MAX_LEG_TICKS = 2e12;

    /** Ticks round up, toward safety, but not for the last bits of a decimal that binary cannot hold. */
    private static final double FLOATING_POINT_NOISE = 1e-3;

    /** Gives back what rounding up adds to 64 legs, so that thirds of an hour can add up to exactly the limit. */
    private static final double SPARE_TICKS = 64;

    /** The spare ticks stay within what the {@link Auditor} tolerates. */
    private static final double MAX_SPARE_SHARE = 7e-10;

    private final TravelTimes travelTimes;
    private final Stops stops;
    private final Fleet fleet;
    private final long capacity;
    private final boolean timed;
    private final double ticksPerUnit;
    private final long maxTime;

    RouteLimits(TravelTimes travelTimes, Stops stops, Fleet fleet) {
        this.travelTimes = travelTimes;
        this.stops = stops;
        this.fleet = fleet;
        this.capacity = Math.min(stops.totalDemand(), fleet.capacity().orElse(stops.totalDemand()));
        this.timed = fleet.maxDuration().isPresent();
        double limit = fleet.maxDuration().orElse(1);
        this.ticksPerUnit = StrictMath.pow(10, Math.floor(Math.min(300, Math.log10(LIMIT_TICKS / limit))));
        double ticks = limit * ticksPerUnit;
        double spare = Math.min(SPARE_TICKS, ticks * MAX_SPARE_SHARE);
        this.maxTime = timed ? (long) (ticks + spare + FLOATING_POINT_NOISE) : 0;
    }

    /** The most that a route can carry: the fleet's capacity, or the total demand if that is less. */
    public long capacity() {
        return capacity;
    }

    public boolean limitsDuration() {
        return timed;
    }

    /** The duration limit in ticks. */
    public long maxTime() {
        return maxTime;
    }

    /** The ticks spent travelling an arc and serving its end. */
    public long legTime(int from, int to) {
        if (!timed || (to == Instance.DEPOT && fleet.openRoutes())) {
            return 0;
        }
        double ticks = (travelTimes.between(from, to) + stops.serviceTime(to)) * ticksPerUnit;
        return (long) Math.ceil(ticks < MAX_LEG_TICKS ? ticks - FLOATING_POINT_NOISE : MAX_LEG_TICKS);
    }

    public long overload(long load) {
        return Math.max(0, load - capacity);
    }

    public long overtime(long time) {
        return Math.max(0, time - maxTime);
    }

    public boolean allows(long load, long time) {
        return load <= capacity && time <= maxTime;
    }

    public boolean allowsRoutes(int count) {
        return count <= fleet.maxRoutes().orElse(count);
    }

    /** The fewest routes that can carry a load. The capacity must be positive if the load is. */
    public long routesFor(long load) {
        return load == 0 ? 0 : (load - 1) / capacity + 1;
    }
}
