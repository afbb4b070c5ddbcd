package dev.troika.engine.dp;

import dev.troika.engine.clustering.ClusterTree;
import dev.troika.engine.model.Progress;
import dev.troika.engine.model.Stage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The traversal that both DPs share: from single points to the root of a cluster tree, a level at a time. */
final class BottomUp {
    /** What a DP does on the way. A piece {@code P} is a set of points with its table. */
    interface Join<P> {
        P leaf(int point);

        /** Makes a cluster's pieces from those of its children: one, or several that are better joined higher up. */
        List<P> join(int level, List<List<P>> children);

        /** How many portals the clusters of a level have. */
        int portals(int level);
    }

    private record Cluster<P>(int anyPoint, List<P> pieces) {}

    private BottomUp() {}

    /** The root's pieces, or none if the effort ran out. The points come in the tree's order. */
    static <P> List<P> climb(ClusterTree tree, int[] points, Join<P> join, Effort effort, Progress progress) {
        List<Cluster<P>> clusters = List.of();
        for (int level = tree.nets().bottom(); level >= 0 && !effort.isSpent(); level--) {
            Duration start = effort.budget().elapsed();
            long keptBefore = effort.cellsKept();
            long prunedBefore = effort.cellsPruned();
            clusters = level == tree.nets().bottom()
                    ? leaves(points, join, effort)
                    : parents(tree, level, clusters, join, effort);
            if (!effort.isSpent()) {
                progress.level(tree.describe(
                        Stage.DP,
                        level,
                        join.portals(level),
                        effort.cellsKept() - keptBefore,
                        effort.cellsPruned() - prunedBefore,
                        effort.budget().elapsed().minus(start)));
            }
        }
        boolean finished = !effort.isSpent() && !clusters.isEmpty();
        effort.settle();
        return finished ? clusters.get(0).pieces() : List.of();
    }

    private static <P> List<Cluster<P>> leaves(int[] points, Join<P> join, Effort effort) {
        List<Cluster<P>> leaves = new ArrayList<>();
        for (int i = 0; i < points.length && !effort.isSpent(); i++) {
            leaves.add(new Cluster<>(points[i], List.of(join.leaf(points[i]))));
        }
        return leaves;
    }

    private static <P> List<Cluster<P>> parents(
            ClusterTree tree, int level, List<Cluster<P>> children, Join<P> join, Effort effort) {
        List<Cluster<P>> parents = new ArrayList<>();
        int next = 0;
        while (next < children.size() && !effort.isSpent()) {
            int point = children.get(next).anyPoint();
            List<List<P>> siblings = new ArrayList<>();
            while (next < children.size()
                    && tree.clusterOf(level, children.get(next).anyPoint()) == tree.clusterOf(level, point)) {
                siblings.add(children.get(next++).pieces());
            }
            parents.add(new Cluster<>(point, join.join(level, siblings)));
        }
        return parents;
    }
}
