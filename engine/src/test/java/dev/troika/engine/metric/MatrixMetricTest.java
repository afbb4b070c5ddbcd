package dev.troika.engine.metric;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMetricTest {
    @ParameterizedTest
    @CsvSource({
        "7, 2147483647, 0, false",
        "12, 0.4, 1234.56, false",
        "3, Infinity, 0.25, false",
        "0.10000000149011612, 5, 3e9, false",
        "0.1, 0.3333333333333333, 2, true",
        "2147483647, 0.5, Infinity, true",
    })
    void givesBackEveryValueExactlyAndWidensOnlyWhenItMust(double first, double second, double third, boolean wide) {
        MatrixMetric.Builder builder = new MatrixMetric.Builder(3);
        builder.set(0, 1, first);
        builder.set(1, 2, second);
        builder.set(2, 0, third);
        Metric matrix = builder.build();

        assertThat(new double[] {matrix.distance(0, 1), matrix.distance(1, 2), matrix.distance(2, 0)})
                .containsExactly(first, second, third);
        assertThat(builder.isWide()).isEqualTo(wide);
    }

    @Test
    void ignoresTheDiagonal() {
        Metric matrix = MatrixMetric.of(new double[] {9999, 1}, new double[] {1, POSITIVE_INFINITY});

        assertThat(matrix.distance(0, 0)).isZero();
        assertThat(matrix.traits()).isEqualTo(new Metric.Traits(1, 0, true, true, false));
    }

    @Test
    void theShapeOfOneWayCostsIsSymmetricAndFinite() {
        Metric shape = MatrixMetric.of(new double[] {0, 5}, new double[] {POSITIVE_INFINITY, 0})
                .shape();

        assertThat(shape.distance(0, 1)).isFinite().isGreaterThan(5).isEqualTo(shape.distance(1, 0));
    }
}
