package dev.troika.engine.solver;

import dev.troika.engine.clustering.Portals;
import dev.troika.engine.model.Instance;
import dev.troika.engine.nets.NetHierarchy;
import dev.troika.engine.rounding.RoundedInstance;
import java.util.stream.IntStream;

/** An instance made ready for the approximation scheme, with the paper's constants or the caller's in their place. */
record Scheme(
        Instance original,
        SchemeSettings choices,
        double epsilon,
        int scale,
        double dimension,
        RoundedInstance rounded,
        NetHierarchy nets) {

    /** Lemma 3 needs ε below this. */
    private static final double MAX_EPSILON = 1.0 / 8;

    double paperDensity() {
        return Portals.paperDensity(scale, dimension, rounded.levels(scale), epsilon);
    }

    /** M. */
    double density() {
        return choices.portalDensity().orElseGet(this::paperDensity);
    }

    /** r = m = (8M)^d, or the largest int. */
    int paperCrossings() {
        return (int) Math.ceil(StrictMath.pow(8 * paperDensity(), dimension));
    }

    /** The fewest routes that the demand needs, which stands in for the paper's unknown number in an optimum. */
    long routes() {
        return Math.max(1, original.limits().routesFor(original.stops().totalDemand()));
    }

    /** Whether the instance and the constants are of the kind that the paper's theorem is about. */
    boolean meetsPremises() {
        return epsilon < MAX_EPSILON
                && scale >= NetHierarchy.PAPER_SCALE
                && nets.ordering().resolution() == 0
                && original.isSymmetric()
                && original.isComplete()
                && original.fleet().maxRoutes().isEmpty()
                && !original.limits().limitsDuration()
                && IntStream.range(1, original.size())
                        .allMatch(stop ->
                                original.demand(stop) <= 1 || original.stops().isDivisible(stop))
                && Optimality.isTriangular(original.metric());
    }
}
