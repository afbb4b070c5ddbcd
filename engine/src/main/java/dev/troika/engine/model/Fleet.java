package dev.troika.engine.model;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Identical vehicles, in the caller's own numbers. Open routes do not return to the depot. */
public record Fleet(
        OptionalLong capacity,
        OptionalInt maxRoutes,
        OptionalDouble maxDuration,
        double fixedCost,
        boolean openRoutes) {
    public static final Fleet UNLIMITED =
            new Fleet(OptionalLong.empty(), OptionalInt.empty(), OptionalDouble.empty(), 0, false);

    public static Fleet ofCapacity(long capacity) {
        return new Fleet(OptionalLong.of(capacity), OptionalInt.empty(), OptionalDouble.empty(), 0, false);
    }

    public Fleet withMaxRoutes(int routes) {
        return new Fleet(capacity, OptionalInt.of(routes), maxDuration, fixedCost, openRoutes);
    }

    public Fleet withMaxDuration(double duration) {
        return new Fleet(capacity, maxRoutes, OptionalDouble.of(duration), fixedCost, openRoutes);
    }

    public Fleet withFixedCost(double cost) {
        return new Fleet(capacity, maxRoutes, maxDuration, cost, openRoutes);
    }

    public Fleet withOpenRoutes() {
        return new Fleet(capacity, maxRoutes, maxDuration, fixedCost, true);
    }
}
