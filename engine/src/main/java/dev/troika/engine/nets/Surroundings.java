package dev.troika.engine.nets;

import dev.troika.engine.metric.Metric;
import java.util.Arrays;

/**
 * Finds the nearest stop in each direction, without coordinates (the half-space proximal neighbours of Chávez et
 * al.). A chosen neighbour hides every point that is nearer to it than to the query, and the nearest point still in
 * sight is chosen next. Unlike nearest neighbours, these reach across the gaps between clusters.
 */
public final class Surroundings implements VantageTree.Visitor {
    private static final int MAX_DIRECTIONS = 6;
    private static final int MAX_SUBTREES = 200;
    private static final int NONE = -1;

    private final Metric shape;
    private final VantageTree tree;
    private final Neighbours neighbours;
    private final int[] chosen = new int[MAX_DIRECTIONS];
    private int chosenCount;
    private int query;
    private int nearest;
    private double nearestDistance;
    private int subtreesLeft;

    /** One thread's finder. The tree and the neighbours are those of {@code shape}. */
    public Surroundings(Metric shape, VantageTree tree, Neighbours neighbours) {
        this.shape = shape;
        this.tree = tree;
        this.neighbours = neighbours;
    }

    /** The stops around a location, nearest first. Looking {@code beyondNeighbours} takes many times as long. */
    public int[] of(int location, boolean beyondNeighbours) {
        query = location;
        chosenCount = 0;
        for (int rank = 0; rank < neighbours.count() && chosenCount < MAX_DIRECTIONS; rank++) {
            int neighbour = neighbours.get(location, rank);
            if (isInSight(neighbour, shape.distance(location, neighbour), 0)) {
                chosen[chosenCount++] = neighbour;
            }
        }
        while (beyondNeighbours && chosenCount < MAX_DIRECTIONS && findNearestInSight()) {
            chosen[chosenCount++] = nearest;
        }
        return Arrays.copyOf(chosen, chosenCount);
    }

    private boolean findNearestInSight() {
        nearest = NONE;
        nearestDistance = Double.POSITIVE_INFINITY;
        subtreesLeft = MAX_SUBTREES;
        tree.search(query, this);
        return nearest != NONE;
    }

    /** Whether any point within {@code reach} of {@code point} may be hidden by no chosen neighbour. */
    private boolean isInSight(int point, double distance, double reach) {
        for (int i = 0; i < chosenCount; i++) {
            if (shape.distance(chosen[i], point) + reach < distance - reach) {
                return false;
            }
        }
        return distance + reach > 0;
    }

    @Override
    public double radius() {
        return nearestDistance;
    }

    @Override
    public boolean mayHold(int centre, double distance, double reach) {
        return subtreesLeft-- > 0 && isInSight(centre, distance, reach);
    }

    @Override
    public void visit(int point, double distance) {
        if (isInSight(point, distance, 0)) {
            nearest = point;
            nearestDistance = distance;
        }
    }
}
