package dev.troika.engine.solver;

import dev.troika.engine.model.Instance;
import dev.troika.engine.model.Plan;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Some locations of an instance, in a new order. */
final class Selection implements Reduction {
    private final Instance instance;
    private final int[] originals;
    private final int[] numbers;

    /** {@code locations} begins with the depot. */
    Selection(Instance whole, int[] locations) {
        this.originals = locations;
        this.numbers = new int[whole.size()];
        boolean unchanged = locations.length == whole.size();
        for (int number = 0; number < locations.length; number++) {
            numbers[locations[number]] = number;
            unchanged &= locations[number] == number;
        }
        this.instance = unchanged ? whole : whole.restrictedTo(locations);
    }

    /** The depot and some stops, in their old order. */
    static Selection of(Instance whole, BitSet stops) {
        return new Selection(
                whole,
                IntStream.concat(IntStream.of(Instance.DEPOT), stops.stream()).toArray());
    }

    @Override
    public Instance instance() {
        return instance;
    }

    @Override
    public int original(int location) {
        return originals[location];
    }

    /** The number here of a location of the whole, or the depot if it was not selected. */
    int number(int original) {
        return numbers[original];
    }

    @Override
    public Plan lift(Plan plan) {
        return plan.renumbered(this::original);
    }

    @Override
    public Outcome lift(Outcome outcome) {
        Outcome lifted = Reduction.super.lift(outcome);
        if (outcome.hierarchy().isEmpty()) {
            return lifted;
        }
        int[] selected = IntStream.range(0, numbers.length)
                .map(location -> originals[numbers[location]] == location ? numbers[location] : -1)
                .toArray();
        return lifted.withHierarchy(Hierarchies.lift(outcome.hierarchy(), this::original, selected));
    }

    /** The visits of an original plan to the selected stops. */
    Plan project(Plan plan) {
        return plan.retaining(stop -> numbers[stop] != Instance.DEPOT).renumbered(stop -> numbers[stop]);
    }
}
