package dev.troika.engine.metric;

/** Distances on a sphere. StrictMath keeps them identical on every JVM, which repeatable runs need. */
final class Globe {
    private static final double MEAN_RADIUS_METRES = 6_371_008.8;
    private static final double TSPLIB_RADIUS_KILOMETRES = 6378.388;
    private static final double TSPLIB_PI = 3.141592;

    /** Below this sine, five terms of the series give the arcsine to the last bit. */
    private static final double SERIES_LIMIT = 0.03;

    private Globe() {}

    /** Turns pairs of latitude and longitude in degrees into points of the unit sphere. */
    static double[] unitVectors(double[] degrees) {
        double[] vectors = new double[degrees.length / 2 * 3];
        for (int point = 0; point < degrees.length / 2; point++) {
            double latitude = Math.toRadians(degrees[2 * point]);
            double longitude = Math.toRadians(degrees[2 * point + 1]);
            vectors[3 * point] = StrictMath.cos(latitude) * StrictMath.cos(longitude);
            vectors[3 * point + 1] = StrictMath.cos(latitude) * StrictMath.sin(longitude);
            vectors[3 * point + 2] = StrictMath.sin(latitude);
        }
        return vectors;
    }

    /** The arc on the Earth over a chord of the unit sphere. */
    static double metresAlong(double chord) {
        double sine = chord / 2;
        double square = sine * sine;
        double angle = sine < SERIES_LIMIT
                ? sine
                        * (1
                                + square
                                        * (1.0 / 6
                                                + square
                                                        * (3.0 / 40 + square * (15.0 / 336 + square * (105.0 / 3456)))))
                : StrictMath.asin(Math.min(1, sine));
        return 2 * MEAN_RADIUS_METRES * angle;
    }

    /** Reads each value as degrees.minutes. */
    static double[] tsplibRadians(double[] values) {
        double[] radians = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int degrees = (int) values[i];
            radians[i] = TSPLIB_PI * (degrees + 5 * (values[i] - degrees) / 3) / 180;
        }
        return radians;
    }

    /** TSPLIB's formula term for term, since its published optima depend on each rounding. */
    static double tsplibKilometres(double[] radians, int from, int to) {
        double acrossLongitudes = StrictMath.cos(radians[2 * from + 1] - radians[2 * to + 1]);
        double acrossLatitudes = StrictMath.cos(radians[2 * from] - radians[2 * to]);
        double ofLatitudeSum = StrictMath.cos(radians[2 * from] + radians[2 * to]);
        double cosine = ((1 + acrossLongitudes) * acrossLatitudes - (1 - acrossLongitudes) * ofLatitudeSum) / 2;
        return TSPLIB_RADIUS_KILOMETRES * StrictMath.acos(Math.max(-1, Math.min(1, cosine)));
    }
}
