package dev.troika.engine.search;

/** A temperature that falls geometrically, in {@linkplain SearchSpace#unit() units} of the instance. */
public record Cooling(double start, double end) {
    /** The temperature at a progress from 0 to 1. */
    public double at(double progress) {
        return start * StrictMath.pow(end / start, progress);
    }

    /** The stretch between two points of progress. */
    public Cooling between(double from, double to) {
        return new Cooling(at(from), at(to));
    }

    public Cooling scaled(double factor) {
        return new Cooling(start * factor, end * factor);
    }

    /** The same end, from a start that is {@code factor} times as hot. */
    public Cooling heated(double factor) {
        return new Cooling(start * factor, end);
    }

    /** The same cooling, but never hotter than {@code ceiling}. */
    public Cooling atMost(double ceiling) {
        return new Cooling(Math.min(start, ceiling), Math.min(end, ceiling));
    }
}
