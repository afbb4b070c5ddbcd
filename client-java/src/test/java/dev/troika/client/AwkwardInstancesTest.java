package dev.troika.client;

import static dev.troika.client.Fixtures.BRIEF;
import static dev.troika.client.Fixtures.line;
import static dev.troika.client.Fixtures.points;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.troika.v1.DistanceRule;
import dev.troika.v1.Parameters;
import dev.troika.v1.PlanStatus;
import dev.troika.v1.Result;
import dev.troika.v1.Rounding;
import dev.troika.v1.Route;
import dev.troika.v1.UnservedStop;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small inputs of the kinds that break routing solvers. */
class AwkwardInstancesTest extends SharedEngine {
    private static final double NONE = Double.POSITIVE_INFINITY;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1})
    void equalCostsAreSolvedAtOnce(double cell) {
        double[][] matrix = new double[5][5];
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, cell));

        Result result = client.solve(Problem.builder().matrix(matrix).build());

        assertThat(result.getStatus()).isEqualTo(PlanStatus.PLAN_STATUS_OPTIMAL);
        assertThat(result.getCost()).isCloseTo(5 * cell, within(1e-12));
        assertThat(result.getWarningsList()).hasSize(cell == 0 ? 1 : 0);
    }

    @Test
    void nothingToDoHasNoGap() {
        List<Result> results = Stream.of(
                        new double[][] {{0, 0}}, new double[][] {{0, 0}, {3, 4}}, new double[][] {{0, 0}, {0, 0}})
                .map(points -> solve(Problem.builder().coordinates(points)))
                .toList();

        assertThat(results).map(Result::getCost).containsExactly(0.0, 10.0, 0.0);
        assertThat(results).allMatch(result -> result.hasGap() && result.getGap() == 0);
    }

    @Test
    void stopsWithNoDemandAreStillVisited() {
        assertThat(solve(line().demands(0, 0, 0).capacity(1)).getCost()).isEqualTo(20);
    }

    @Test
    void stopsAtOneAddressKeepTheirIds() {
        double[][] points = IntStream.range(0, 7)
                .mapToObj(i -> i == 0 ? new double[2] : new double[] {3, 4})
                .toArray(double[][]::new);

        Result result = solve(Problem.builder()
                .coordinates(points)
                .ids(List.of("depot", "a", "b", "c", "d", "e", "f"))
                .demands(0, 1, 1, 1, 1, 1, 1)
                .capacity(3));

        assertThat(result.getCost()).isEqualTo(20);
        assertThat(result.getRoutesList())
                .hasSize(2)
                .flatMap(Route::getIdsList)
                .containsExactlyInAnyOrder("a", "b", "c", "d", "e", "f");
    }

    @Test
    void aStopThatIsTooHeavyIsNamedOrSplit() {
        Problem.Builder heavy = Problem.builder()
                .coordinates(new double[][] {{0, 0}, {3, 4}})
                .ids(List.of("depot", "Anna"))
                .demands(0, 30)
                .capacity(20);

        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> solve(heavy))
                .withMessageContaining("Anna");
        Result split = solve(heavy.splitDeliveries(true));
        assertThat(split.getCost()).isEqualTo(20);
        assertThat(split.getRoutesList().stream().mapToLong(Route::getLoad).sum())
                .isEqualTo(30);
    }

    @Test
    void aFleetThatIsTooSmallGetsNoOverloadedRoute() {
        Result result = noPlan(Problem.builder()
                .coordinates(points(4))
                .demands(0, 6, 6, 6)
                .capacity(10)
                .maxRoutes(2));

        assertThat(result.getRoutesList()).isEmpty();
        assertThat(result.getStatus()).isEqualTo(PlanStatus.PLAN_STATUS_INFEASIBLE);
    }

    @Test
    void spareVehiclesCostNothing() {
        long[] demands = LongStream.range(0, 16).map(i -> i == 0 ? 0 : 1).toArray();
        Problem.Builder problem =
                Problem.builder().coordinates(points(16)).demands(demands).capacity(5);
        Parameters ample = BRIEF.toBuilder().setWorkLimit(10_000).build();
        double unlimited = client.solve(problem.build(), ample).getCost();

        double spare = client.solve(problem.maxRoutes(6).build(), ample).getCost();
        double tight = client.solve(problem.maxRoutes(3).build(), ample).getCost();

        assertThat(spare).isCloseTo(unlimited, within(1e-6)).isLessThan(tight + 1e-6);
    }

    @Test
    void fractionsAreNotTruncated() {
        assertThat(solve(Problem.builder().matrix(new double[][] {{0, 0.4}, {0.4, 0}}))
                        .getCost())
                .isEqualTo(0.8);
    }

    @Test
    void oneWayStreetsAreDrivenTheRightWay() {
        Problem.Builder ring = ring(NONE).demands(0, 1, 1);

        assertThat(solve(ring.capacity(10)).getRoutes(0).getStopsList()).containsExactly(1, 2);
        assertThat(noPlan(ring.capacity(1)).getStatus()).isEqualTo(PlanStatus.PLAN_STATUS_INFEASIBLE);
    }

    @Test
    void aHugeCostIsAvoidedWithoutOverflow() {
        assertThat(solve(ring(Integer.MAX_VALUE)).getCost()).isEqualTo(15);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p63, Double.NaN, -8.7})
    void aCellOutOfRangeIsNamed(double cell) {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> solve(ring(cell)))
                .withMessageContaining("instance.matrix.values[2]");
    }

    @Test
    void anUnreachableStopIsNamedAndOnRequestLeftOut() {
        Problem.Builder island = line().matrix(new double[][] {{0, 5, NONE}, {5, 0, NONE}, {NONE, NONE, 0}});

        assertThat(noPlan(island).getUnservedList()).map(UnservedStop::getId).containsExactly("B");
        Result rest = solve(island.allowUnserved(true));
        assertThat(rest.getCost()).isEqualTo(10);
        assertThat(rest.getUnservedList()).map(UnservedStop::getId).containsExactly("B");
    }

    @Test
    void aStopTooFarAloneMayBeReachedByADetour() {
        Result result = solve(Problem.builder()
                .matrix(new double[][] {{0, 1, 100}, {100, 0, 1}, {1, 100, 0}})
                .maxDuration(10));

        assertThat(result.getCost()).isEqualTo(3);
        assertThat(result.getLowerBound()).isLessThanOrEqualTo(3);
    }

    @Test
    void theDurationLimitCountsServiceAndIsInclusive() {
        Problem.Builder served = line().serviceTimes(0, 5, 5);

        assertThat(solve(served.maxDuration(30)).getCost()).isEqualTo(20);
        assertThat(solve(served.maxDuration(25)).getCost()).isEqualTo(30);
        Result tooShort = noPlan(served.maxDuration(24));
        assertThat(tooShort.getStatus()).isEqualTo(PlanStatus.PLAN_STATUS_INFEASIBLE);
        assertThat(tooShort.getUnservedList()).map(UnservedStop::getId).containsExactly("B");
        assertThat(solve(served.speed(2)).getCost()).isEqualTo(20);
    }

    @Test
    void aLatitudeBeyondThePoleIsRefused() {
        Problem.Builder swapped = Problem.builder()
                .coordinates(
                        new double[][] {{30, 30}, {120, 31}},
                        DistanceRule.DISTANCE_RULE_GREAT_CIRCLE,
                        Rounding.ROUNDING_NONE);

        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> solve(swapped))
                .withMessageContaining("120");
    }

    private static Problem.Builder ring(double against) {
        return Problem.builder().matrix(new double[][] {{0, 5, against}, {against, 0, 5}, {5, against, 0}});
    }

    private Result solve(Problem.Builder problem) {
        return client.solve(problem.build(), BRIEF);
    }

    private Result noPlan(Problem.Builder problem) {
        return assertThatExceptionOfType(NoPlanException.class)
                .isThrownBy(() -> solve(problem))
                .actual()
                .result();
    }
}
