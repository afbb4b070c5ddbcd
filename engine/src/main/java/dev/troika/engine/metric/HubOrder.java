package dev.troika.engine.metric;

import static dev.troika.engine.metric.Links.length;
import static dev.troika.engine.metric.Links.target;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Ranks locations as hubs. Labels are short when main roads come first, and these show as the locations that many
 * paths from the landmarks pass through. The order is random with that traffic as weight: a strict one would list the
 * locations of one road one after another.
 */
final class HubOrder {
    /** Of two paths about as long, the one with the shorter last arc passes more locations, and is the one counted. */
    private static final double LAST_ARC_WEIGHT = 1.1;

    private HubOrder() {}

    /** The depot first. {@code entering} lists the arcs into each location. */
    static int[] of(KnownCells known, Links entering, int[] landmarks) {
        double[] traffic = new double[known.size()];
        for (int landmark : landmarks) {
            addTraffic(known, entering, landmark, traffic);
        }
        SplittableRandom random = new SplittableRandom(0);
        double[] turns = new double[known.size()];
        for (int location = 1; location < turns.length; location++) {
            turns[location] = -StrictMath.log(random.nextDouble()) / (traffic[location] + 1);
        }
        return ascending(turns);
    }

    /** Adds to each location the number that lie behind it, as seen from a landmark. */
    private static void addTraffic(KnownCells known, Links entering, int landmark, double[] traffic) {
        double[] depths = new double[known.size()];
        Arrays.setAll(depths, location -> known.distance(landmark, location));
        int[] nearestFirst = ascending(depths);
        int[] behind = new int[known.size()];
        for (int i = nearestFirst.length - 1; i > 0; i--) {
            int location = nearestFirst[i];
            traffic[location] += behind[location];
            behind[parent(location, entering, depths)] += behind[location] + 1;
        }
    }

    /** The location before another on the way from the landmark, or that one itself if there is none. */
    private static int parent(int location, Links entering, double[] depths) {
        long[] arcs = entering.of(location);
        int parent = location;
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < entering.count(location); i++) {
            double depth = depths[target(arcs[i])];
            double through = depth + LAST_ARC_WEIGHT * length(arcs[i]);
            if (depth < depths[location] && through < best) {
                best = through;
                parent = target(arcs[i]);
            }
        }
        return parent;
    }

    private static int[] ascending(double[] keys) {
        return IntStream.range(0, keys.length)
                .mapToLong(location -> Links.link(location, (float) keys[location] + 0f))
                .sorted()
                .mapToInt(Links::target)
                .toArray();
    }
}
