package dev.troika.engine.nets;

import dev.troika.engine.metric.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Measures of small point sets, each by its definition. */
public final class Geometry {
    private Geometry() {}

    private static DoubleStream distances(Metric metric, int[] points) {
        return Arrays.stream(points)
                .boxed()
                .flatMapToDouble(from ->
                        Arrays.stream(points).filter(to -> to < from).mapToDouble(to -> metric.distance(from, to)));
    }

    public static double diameter(Metric metric, int[] points) {
        return distances(metric, points).max().orElse(0);
    }

    public static double leastDistance(Metric metric, int[] points) {
        return distances(metric, points).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** The radius of the smallest ball that holds the points and is centred on one of {@code centres}. */
    public static double radius(Metric metric, int[] centres, int[] points) {
        return Arrays.stream(centres)
                .mapToDouble(centre -> Arrays.stream(points)
                        .mapToDouble(point -> metric.distance(centre, point))
                        .max()
                        .orElse(0))
                .min()
                .orElseThrow();
    }

    public static int nearest(Metric metric, int[] among, int point) {
        return Arrays.stream(among)
                .reduce((a, b) -> metric.distance(point, b) < metric.distance(point, a) ? b : a)
                .orElseThrow();
    }

    /** The edges of a minimum spanning tree, each as {parent, child} and after the edge to its parent. */
    public static List<int[]> spanningTree(Metric metric, int[] points) {
        List<int[]> edges = new ArrayList<>();
        int[] order = points.clone();
        for (int reached = 1; reached < order.length; reached++) {
            int[] tree = Arrays.copyOf(order, reached);
            int[] best = {nearest(metric, tree, order[reached]), order[reached]};
            int bestPlace = reached;
            for (int place = reached + 1; place < order.length; place++) {
                int parent = nearest(metric, tree, order[place]);
                if (metric.distance(parent, order[place]) < metric.distance(best[0], best[1])) {
                    best = new int[] {parent, order[place]};
                    bestPlace = place;
                }
            }
            order[bestPlace] = order[reached];
            order[reached] = best[1];
            edges.add(best);
        }
        return edges;
    }

    public static double length(Metric metric, List<int[]> edges) {
        return edges.stream()
                .mapToDouble(edge -> metric.distance(edge[0], edge[1]))
                .sum();
    }

    /** At least the true d, and at least 2: every ball is covered greedily by balls of half its radius. */
    public static double doublingDimension(Metric metric) {
        int most = 4;
        for (int centre = 0; centre < metric.size(); centre++) {
            for (int rim = 0; rim < metric.size(); rim++) {
                most = Math.max(most, halfBalls(metric, centre, metric.distance(centre, rim)));
            }
        }
        return Math.log(most) / Math.log(2);
    }

    private static int halfBalls(Metric metric, int centre, double radius) {
        List<Integer> cover = new ArrayList<>();
        IntStream.range(0, metric.size())
                .filter(point -> metric.distance(centre, point) <= radius)
                .forEach(point -> {
                    if (cover.stream().allMatch(other -> metric.distance(other, point) > radius / 2)) {
                        cover.add(point);
                    }
                });
        return cover.size();
    }
}
