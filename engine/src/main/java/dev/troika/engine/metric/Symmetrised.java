package dev.troika.engine.metric;

/** The mean of the two directions, where a direction that cannot be travelled counts as twice the longest. */
final class Symmetrised implements Metric {
    private final Metric directed;
    private final double blocked;

    Symmetrised(Metric directed) {
        this.directed = directed;
        this.blocked = 2 * directed.traits().longest() + 1;
    }

    @Override
    public int size() {
        return directed.size();
    }

    @Override
    public double distance(int from, int to) {
        return (finite(directed.distance(from, to)) + finite(directed.distance(to, from))) / 2;
    }

    private double finite(double distance) {
        return distance < blocked ? distance : blocked;
    }

    @Override
    public Traits traits() {
        Traits source = directed.traits();
        double longest = source.complete() ? source.longest() : blocked;
        return new Traits(longest, Traits.ANY_DECIMALS, true, true, source.triangular() && source.complete());
    }
}
