package dev.troika.engine.metric;

/** A metric in which locations {@code 1..h} can be reached only from the depot, each at a distance of its own. */
public final class HeadStarts implements Metric {
    private final Metric base;
    private final double[] fromDepot;
    private final Traits traits;

    /** {@code fromDepot[i]} is the distance to location {@code i + 1}. */
    public HeadStarts(Metric base, double[] fromDepot) {
        this.base = base;
        this.fromDepot = fromDepot.clone();
        double longest = base.traits().longest();
        for (double distance : fromDepot) {
            longest = Double.isFinite(distance) ? Math.max(longest, distance) : longest;
        }
        this.traits = new Traits(longest, base.traits().decimals(), false, false, false);
    }

    @Override
    public int size() {
        return base.size();
    }

    @Override
    public double distance(int from, int to) {
        if (to == 0 || to > fromDepot.length || to == from) {
            return base.distance(from, to);
        }
        return from == 0 ? fromDepot[to - 1] : Double.POSITIVE_INFINITY;
    }

    @Override
    public Traits traits() {
        return traits;
    }

    @Override
    public Metric shape() {
        return base.shape();
    }
}
