package dev.troika.engine.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.troika.engine.metric.CoordinateMetric.Rounding;
import dev.troika.engine.metric.CoordinateMetric.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinateMetricTest {
    @ParameterizedTest
    @CsvSource({
        "EUCLIDEAN, NONE, 3, 4, 5",
        "EUCLIDEAN, NEAREST, 1, 1, 1",
        "EUCLIDEAN, NEAREST, 1.5, 2, 3",
        "EUCLIDEAN, UP, 1, 1, 2",
        "MANHATTAN, NONE, 3, -4, 7",
        "MAXIMUM, NONE, 3, -4, 4",
        "TSPLIB_ATT, NONE, 30, 40, 16",
        "TSPLIB_GEO, NONE, 0, 1.30, 167",
    })
    void measuresFromTheOrigin(Rule rule, Rounding rounding, double x, double y, double expected) {
        Metric metric = CoordinateMetric.of(new double[] {0, 0, x, y}, 2, rule, rounding);

        assertThat(metric.distance(0, 1))
                .isEqualTo(expected)
                .isLessThanOrEqualTo(metric.traits().longest());
        assertThat(metric.distance(1, 1)).isZero();
    }

    @Test
    void measuresInAnyDimension() {
        Metric metric = CoordinateMetric.of(new double[] {0, 0, 0, 0, 1, 1, 1, 1}, 4, Rule.EUCLIDEAN, Rounding.NONE);

        assertThat(metric.distance(0, 1)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 3.4, 3.5, 90, 179})
    void anArcOfTheEquatorIsItsShareOfTheCircumference(double degrees) {
        Metric metric = CoordinateMetric.of(new double[] {0, 0, 0, degrees}, 2, Rule.GREAT_CIRCLE, Rounding.NONE);

        assertThat(metric.distance(0, 1)).isCloseTo(6_371_008.8 * Math.toRadians(degrees), withinPercentage(1e-9));
    }
}
