package dev.troika.engine.nets;

import dev.troika.engine.metric.Metric;
import java.util.Arrays;

/** Points hung from their nearest earlier net point, which makes a ball tree. Once built, any thread may search it. */
final class NetTree {
    static final int ROOT = 0;
    private static final int NONE = -1;

    /** Keeps rounding in the triangle inequality from hiding a point on the rim of a ball. */
    private static final double RIM = 1 + 1e-12;

    /** Hears of a point in a ball, and of its distance from the centre. */
    interface Visitor {
        void visit(int point, double distance);
    }

    private final Metric metric;
    private final int[] parent;
    private final int[] firstChild;
    private final int[] nextSibling;
    private final double[] toParent;

    /** No descendant of a point is farther from it. */
    private final double[] reach;

    NetTree(Metric metric) {
        this.metric = metric;
        this.parent = new int[metric.size()];
        this.firstChild = new int[metric.size()];
        this.nextSibling = new int[metric.size()];
        this.toParent = new double[metric.size()];
        this.reach = new double[metric.size()];
        Arrays.fill(firstChild, NONE);
    }

    /** Adds a leaf, which searches find once {@link #cover} has taken it in. */
    void hang(int point, int from, double distance) {
        parent[point] = from;
        toParent[point] = distance;
        nextSibling[point] = firstChild[from];
        firstChild[from] = point;
    }

    /** Makes a point and its ancestors reach all that lies within {@code radius} of it. */
    void cover(int point, double radius) {
        reach[point] = Math.max(reach[point], radius);
        for (int above = point; above != ROOT; ) {
            above = parent[above];
            reach[above] = Math.max(reach[above], metric.distance(above, point) + radius);
        }
    }

    /** Visits the points within a radius of a centre, and returns how many it had to consider. */
    long forEachWithin(int centre, double radius, Visitor visitor) {
        long considered = 0;
        int[] pending = new int[64];
        int count = 0;
        pending[count++] = ROOT;
        while (count > 0) {
            int point = pending[--count];
            double distance = metric.distance(centre, point);
            if (distance <= radius) {
                visitor.visit(point, distance);
            }
            if (distance > (radius + reach[point]) * RIM) {
                continue;
            }
            for (int child = firstChild[point]; child != NONE; child = nextSibling[child]) {
                considered++;
                if (Math.abs(distance - toParent[child]) <= (radius + reach[child]) * RIM) {
                    if (count == pending.length) {
                        pending = Arrays.copyOf(pending, 2 * count);
                    }
                    pending[count++] = child;
                }
            }
        }
        return considered;
    }
}
