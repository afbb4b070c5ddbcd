package dev.troika.engine.metric;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** An oracle's known cells, and for every other pair the least that its caller has promised. It holds no estimate. */
public final class Floors implements Metric {
    /** A floor may exceed its cell by this share of the longest, which is the noise of a subtraction. */
    private static final double NOISE = 1e-12;

    private final KnownCells known;
    private final Optional<Metric> positions;
    private final double costPerDistance;
    private final double[][] toLandmarks;
    private final double[][] fromLandmarks;
    private final Traits traits;

    /**
     * Freezes the cells known now.
     *
     * @param landmarks those through which the triangle inequality is promised; none if it is not
     * @param costPerDistance no pair costs less than this times the distance between its positions
     */
    public Floors(KnownCells cells, int[] landmarks, Optional<Metric> positions, double costPerDistance) {
        this.known = cells.snapshot();
        this.positions = positions.filter(given -> costPerDistance > 0);
        this.costPerDistance = costPerDistance;
        this.toLandmarks = new double[size()][];
        this.fromLandmarks = new double[size()][];
        Arrays.setAll(
                toLandmarks,
                from -> Arrays.stream(landmarks)
                        .mapToDouble(to -> finiteOrNaN(from, to))
                        .toArray());
        Arrays.setAll(
                fromLandmarks,
                to -> Arrays.stream(landmarks)
                        .mapToDouble(from -> finiteOrNaN(from, to))
                        .toArray());
        double farthest = this.positions.map(given -> given.traits().longest()).orElse(0.0);
        double longest = Math.min(MAX_DISTANCE, Math.max(known.traits().longest(), costPerDistance * farthest));
        this.traits =
                new Traits(longest, Traits.ANY_DECIMALS, known.traits().symmetric(), !known.anyUnreachable(), false);
    }

    private double finiteOrNaN(int from, int to) {
        double distance = known.distance(from, to);
        return Double.isFinite(distance) ? distance : Double.NaN;
    }

    /** Whether some known cell is below its own floor, so that the promise is false. */
    public boolean isBroken() {
        AtomicBoolean broken = new AtomicBoolean();
        for (int location = 0; location < size() && !broken.get(); location++) {
            int from = location;
            known.forEachFinite(from, (to, distance) -> {
                if (floor(from, to) > distance + NOISE * traits.longest()) {
                    broken.set(true);
                }
            });
        }
        return broken.get();
    }

    private double floor(int from, int to) {
        double floor =
                positions.isEmpty() ? 0 : costPerDistance * positions.get().distance(from, to);
        for (int landmark = 0; landmark < toLandmarks[from].length; landmark++) {
            double ahead = toLandmarks[from][landmark] - toLandmarks[to][landmark];
            double behind = fromLandmarks[to][landmark] - fromLandmarks[from][landmark];
            // A comparison with NaN is false, so a landmark that is not connected to both ends says nothing.
            floor = ahead > floor ? ahead : floor;
            floor = behind > floor ? behind : floor;
        }
        return Math.min(floor, MAX_DISTANCE);
    }

    @Override
    public int size() {
        return known.size();
    }

    @Override
    public double distance(int from, int to) {
        double distance = known.getOrElse(from, to, Double.NaN);
        return Double.isNaN(distance) ? floor(from, to) : distance;
    }

    /** It speaks of the oracle's own costs, which the floors stand in for. */
    @Override
    public double leastPath(int from, int to) {
        boolean triangular = toLandmarks[from].length > 0;
        return triangular
                ? distance(from, to)
                : positions
                        .map(given -> costPerDistance * given.leastPath(from, to))
                        .orElse(0.0);
    }

    @Override
    public Traits traits() {
        return traits;
    }
}
