package dev.troika.engine.metric;

import java.util.Arrays;

/** A view of some locations of another metric. */
final class Restricted implements Metric {
    private final Metric whole;
    private final int[] locations;

    Restricted(Metric whole, int[] locations) {
        this.whole = whole;
        this.locations = locations.clone();
    }

    @Override
    public int size() {
        return locations.length;
    }

    @Override
    public double distance(int from, int to) {
        return whole.distance(locations[from], locations[to]);
    }

    @Override
    public double leastPath(int from, int to) {
        return whole.leastPath(locations[from], locations[to]);
    }

    @Override
    public Traits traits() {
        return whole.traits();
    }

    @Override
    public Metric shape() {
        return whole.shape().restrictedTo(locations);
    }

    @Override
    public Metric restrictedTo(int[] subset) {
        return whole.restrictedTo(Arrays.stream(subset).map(i -> locations[i]).toArray());
    }
}
