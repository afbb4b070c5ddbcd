package dev.troika.engine.model;

import dev.troika.engine.metric.Metric;

/** Travel times in the caller's own numbers: a metric covered at a constant speed. */
public record TravelTimes(Metric metric, double speed) {
    public double between(int from, int to) {
        return metric.distance(from, to) / speed;
    }
}
