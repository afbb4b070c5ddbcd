package dev.troika.engine.metric;

import static dev.troika.engine.metric.Links.length;
import static dev.troika.engine.metric.Links.link;
import static dev.troika.engine.metric.Links.target;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/**
 * Builds hub labels by the pruned landmark labelling of Akiba, Iwata and Yoshida. Locations become hubs one after
 * another, and each one's Dijkstra search turns back wherever earlier hubs already give a path as short.
 */
final class PrunedLabelling {
    private static final float FAR = Float.POSITIVE_INFINITY;

    /** A path through an earlier hub is good enough if it is this little longer, which keeps labels short. */
    private static final float SLACK = 1.02f;

    /** The hub of rank r labels at most this many times n / r locations. Only costs with no geometry get near it. */
    private static final long SPREAD = 32;

    private final boolean symmetric;
    private final Links forward;
    private final Links backward;
    private final int[] hubs;
    private final boolean[] done;
    private final float[] reached;
    private final float[] viaHub;
    private final int[] touched;
    private final PriorityQueue<Long> queue = new PriorityQueue<>();
    private int touchedCount;

    PrunedLabelling(KnownCells known, int[] landmarks) {
        int size = known.size();
        this.symmetric = known.traits().symmetric();
        this.forward = new Links(size);
        this.backward = new Links(size);
        for (int location = 0; location < size; location++) {
            int from = location;
            known.forEachFinite(from, (to, distance) -> {
                // Adding 0 turns a negative zero, which would sort wrongly, into a plain one.
                forward.add(from, to, (float) distance + 0f);
                backward.add(to, from, (float) distance + 0f);
            });
        }
        this.hubs = HubOrder.of(known, backward, landmarks);
        this.done = new boolean[size];
        this.reached = new float[size];
        this.viaHub = new float[size];
        this.touched = new int[size];
        Arrays.fill(reached, FAR);
        Arrays.fill(viaHub, FAR);
    }

    /** A label's target is its hub's rank, so each list comes out sorted by it. */
    void fill(Links toHubs, Links fromHubs, BooleanSupplier hurry) {
        for (int rank = 0; rank < hubs.length && (rank == 0 || !hurry.getAsBoolean()); rank++) {
            search(rank, forward, toHubs, fromHubs);
            if (!symmetric) {
                search(rank, backward, fromHubs, toHubs);
            }
            done[hubs[rank]] = true;
        }
    }

    private void search(int rank, Links arcs, Links nearSide, Links farSide) {
        int hub = hubs[rank];
        long[] hubLabels = Arrays.copyOf(nearSide.of(hub), nearSide.count(hub));
        for (long label : hubLabels) {
            viaHub[target(label)] = length(label);
        }
        reach(hub, 0);
        for (long room = SPREAD * hubs.length / (rank + 1); room > 0 && !queue.isEmpty(); ) {
            long nearest = queue.remove();
            int location = target(nearest);
            if (length(nearest) == reached[location] && !isCovered(location, length(nearest), farSide)) {
                farSide.add(location, rank, length(nearest));
                relax(location, arcs);
                room--;
            }
        }
        for (long label : hubLabels) {
            viaHub[target(label)] = FAR;
        }
        queue.clear();
        while (touchedCount > 0) {
            reached[touched[--touchedCount]] = FAR;
        }
    }

    private boolean isCovered(int location, float distance, Links farSide) {
        long[] labels = farSide.of(location);
        for (int i = farSide.count(location) - 1; i >= 0; i--) {
            if (viaHub[target(labels[i])] + length(labels[i]) <= distance * SLACK) {
                return true;
            }
        }
        return false;
    }

    private void relax(int location, Links arcs) {
        long[] leaving = arcs.of(location);
        for (int i = 0; i < arcs.count(location); i++) {
            int next = target(leaving[i]);
            float distance = reached[location] + length(leaving[i]);
            if (distance < reached[next] && !done[next]) {
                reach(next, distance);
            }
        }
    }

    private void reach(int location, float distance) {
        if (reached[location] == FAR) {
            touched[touchedCount++] = location;
        }
        reached[location] = distance;
        queue.add(link(location, distance));
    }
}
