package dev.troika.engine.nets;

import dev.troika.engine.metric.CoordinateMetric;
import dev.troika.engine.metric.CoordinateMetric.Rounding;
import dev.troika.engine.metric.CoordinateMetric.Rule;
import dev.troika.engine.metric.MatrixMetric;
import dev.troika.engine.metric.Metric;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Kinds of random metric space, on all of which the paper's statements must hold. */
public enum Spaces {
    PLANE,
    MANHATTAN_3D,
    TREE,
    GRAPH,
    COINCIDENT;

    public Metric sample(int size, SplittableRandom random) {
        return switch (this) {
            case PLANE ->
                CoordinateMetric.plane(random.doubles(2L * size, 0, 1000).toArray());
            case MANHATTAN_3D ->
                CoordinateMetric.of(
                        random.ints(3L * size, 0, 1000).asDoubleStream().toArray(), 3, Rule.MANHATTAN, Rounding.NONE);
            case TREE -> shortestPaths(size, 0, random);
            case GRAPH -> shortestPaths(size, size / 2, random);
            case COINCIDENT -> {
                int addresses = 1 + size / 3;
                yield PLANE.sample(addresses, random)
                        .restrictedTo(random.ints(size, 0, addresses).toArray());
            }
        };
    }

    private static Metric shortestPaths(int size, int extraEdges, SplittableRandom random) {
        double[][] rows = new double[size][size];
        Arrays.stream(rows).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (int edge = 1; edge < size + extraEdges; edge++) {
            int from = edge < size ? edge : random.nextInt(1, size);
            int to = random.nextInt(Math.max(0, from - 4), from);
            rows[from][to] = 1 + random.nextInt(100);
            rows[to][from] = rows[from][to];
        }
        for (int via = 0; via < size; via++) {
            for (double[] row : rows) {
                for (int to = 0; to < size; to++) {
                    row[to] = Math.min(row[to], row[via] + rows[via][to]);
                }
            }
        }
        return MatrixMetric.of(rows);
    }
}
