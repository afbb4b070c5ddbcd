package dev.troika.engine.model;

import com.google.common.primitives.ImmutableIntArray;

/**
 * One level of the hierarchy, for people to look at.
 *
 * @param clusters the cluster of each location, or -1 for a location in none
 */
public record HierarchyLevel(
        double radius, ImmutableIntArray netPoints, ImmutableIntArray clusters, ImmutableIntArray portals) {}
