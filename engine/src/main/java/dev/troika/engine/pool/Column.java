package dev.troika.engine.pool;

/** A feasible route with its cost: a column of the set partitioning problem. */
final class Column {
    final int[] stops;
    final long cost;

    Column(int[] stops, long cost) {
        this.stops = stops;
        this.cost = cost;
    }
}
