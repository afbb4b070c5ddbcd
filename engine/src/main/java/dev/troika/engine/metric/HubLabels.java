package dev.troika.engine.metric;

import static dev.troika.engine.metric.Links.length;
import static dev.troika.engine.metric.Links.target;

import java.util.function.BooleanSupplier;

/**
 * Nearly shortest paths over an oracle's known cells. Each location lists a few hubs that it reaches and a few that reach it,
 * and a path is found by matching two lists. As a metric, it caps paths at twice the longest cell.
 */
public final class HubLabels implements Metric {
    private final int size;
    private final Links toHubs;
    private final Links fromHubs;
    private final Traits traits;

    private HubLabels(KnownCells known, Links toHubs, Links fromHubs) {
        this.size = known.size();
        this.toHubs = toHubs;
        this.fromHubs = fromHubs;
        Traits cells = known.traits();
        this.traits = new Traits(
                Math.min(MAX_DISTANCE, 2 * cells.longest()), Traits.ANY_DECIMALS, cells.symmetric(), true, true);
    }

    /**
     * Labels every location.
     *
     * @param landmarks the locations whose rows and columns are known, the depot first
     * @param hurry ends the labelling early, which leaves some paths longer than they need be
     */
    public static HubLabels over(KnownCells known, int[] landmarks, BooleanSupplier hurry) {
        Links toHubs = new Links(known.size());
        Links fromHubs = known.traits().symmetric() ? toHubs : new Links(known.size());
        new PrunedLabelling(known, landmarks).fill(toHubs, fromHubs, hurry);
        return new HubLabels(known, toHubs, fromHubs);
    }

    /** Infinite when known cells make no path. */
    public double pathLength(int from, int to) {
        long[] out = toHubs.of(from);
        long[] in = fromHubs.of(to);
        int outCount = toHubs.count(from);
        int inCount = fromHubs.count(to);
        float shortest = from == to ? 0 : Float.POSITIVE_INFINITY;
        for (int i = 0, j = 0; i < outCount && j < inCount; ) {
            int outHub = target(out[i]);
            int inHub = target(in[j]);
            if (outHub == inHub) {
                float through = length(out[i]) + length(in[j]);
                shortest = through < shortest ? through : shortest;
            }
            i += outHub <= inHub ? 1 : 0;
            j += inHub <= outHub ? 1 : 0;
        }
        return shortest;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double distance(int from, int to) {
        return Math.min(pathLength(from, to), traits.longest());
    }

    @Override
    public Traits traits() {
        return traits;
    }
}
