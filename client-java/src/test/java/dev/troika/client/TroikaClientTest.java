package dev.troika.client;

import static dev.troika.client.Fixtures.BRIEF;
import static dev.troika.client.Fixtures.LONG;
import static dev.troika.client.Fixtures.costOf;
import static dev.troika.client.Fixtures.line;
import static dev.troika.client.Fixtures.oneWayMatrix;
import static dev.troika.client.Fixtures.points;
import static dev.troika.client.Fixtures.route;
import static dev.troika.client.Fixtures.running;
import static dev.troika.client.Fixtures.scattered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.rpc.BadRequest.FieldViolation;
import dev.troika.v1.EvaluateResponse;
import dev.troika.v1.Event;
import dev.troika.v1.Instance;
import dev.troika.v1.Matrix;
import dev.troika.v1.MatrixLayout;
import dev.troika.v1.Result;
import dev.troika.v1.Route;
import dev.troika.v1.StopReason;
import dev.troika.v1.Violation;
import dev.troika.v1.ViolationKind;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TroikaClientTest extends SharedEngine {
    @Test
    void solvesWithNoParameters() {
        Result result =
                client.solve(line().demands(0, 1, 1).capacity(2).fixedCost(7).build());

        assertThat(result.getCost()).isEqualTo(27);
        assertThat(result.getRoutes(0).getIdsList()).containsExactlyInAnyOrder("A", "B");
    }

    @Test
    void listenerHearsProgressAndThenTheResult() {
        List<Event> events = new ArrayList<>();

        Result result = client.start(scattered(), BRIEF, events::add).await();

        assertThat(events).anyMatch(Event::hasLevel).anyMatch(Event::hasIncumbent);
        assertThat(events.get(events.size() - 1).getResult()).isEqualTo(result);
    }

    @Test
    void stoppingEarlyKeepsTheBestPlan() throws InterruptedException {
        Solve solve = running(client);

        solve.stop();

        assertThat(solve.await().getStopReason()).isEqualTo(StopReason.STOP_REASON_STOPPED);
        assertThat(solve.await().getRoutesList()).flatMap(Route::getStopsList).hasSize(199);
    }

    @Test
    void closingASolveCancelsItAndFreesItsSlot() throws InterruptedException {
        Solve solve = running(client);

        solve.close();

        assertThatExceptionOfType(TroikaException.class)
                .isThrownBy(solve::await)
                .extracting(TroikaException::code)
                .isEqualTo(Status.Code.CANCELLED);
        assertThat(client.solve(line().build()).getCost()).isEqualTo(20);
    }

    @Test
    void anInterruptedWaitCancelsAndKeepsTheFlag() throws InterruptedException {
        Solve solve = running(client);

        Thread.currentThread().interrupt();

        assertThatThrownBy(solve::await).hasMessageContaining("interrupted");
        assertThat(Thread.interrupted()).isTrue();
        assertThatThrownBy(solve::await).hasMessageContaining("closed");
    }

    @Test
    void aListenersExceptionReachesTheCaller() {
        RuntimeException own = new UnavailableException(Status.UNAVAILABLE);

        Solve solve = client.start(scattered(), LONG, event -> {
            throw own;
        });

        assertThatThrownBy(solve::await).isSameAs(own);
    }

    @Test
    void invalidInputNamesEveryField() {
        Problem problem = line().demands(0, -1, 1).maxRoutes(0).build();

        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> client.solve(problem))
                .satisfies(invalid -> assertThat(invalid.violations())
                        .map(FieldViolation::getField)
                        .containsExactlyInAnyOrder("instance.stops.demands[1]", "instance.fleet.max_routes"));
    }

    @Test
    void aRaggedMatrixIsRefusedByRow() {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> Problem.builder().matrix(new double[][] {{0, 1}, {1}}))
                .withMessage("matrix[1]: has 1 values; give 2");
    }

    @Test
    void evaluatesTheCallersPlan() {
        EvaluateResponse evaluation = client.evaluate(
                line().demands(0, 2, 2).capacity(3).openRoutes(true).build(), List.of(route(1, 2)));

        assertThat(evaluation.getCost()).isEqualTo(10);
        assertThat(evaluation.getViolationsList())
                .map(Violation::getKind)
                .containsExactly(ViolationKind.VIOLATION_KIND_CAPACITY);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1})
    void aMatrixAboveTheMessageLimitArrivesExactly(double surcharge) {
        double[][] matrix = oneWayMatrix(1100, surcharge);

        Result result = client.solve(Problem.builder().matrix(matrix).build(), BRIEF);

        assertThat(result.getCost()).isCloseTo(costOf(result, matrix), within(1e-6));
    }

    @Test
    void aLargeProtoTriangleIsStreamedAheadOfTheDurations() {
        int n = 600;
        Matrix.Builder triangle = Matrix.newBuilder().setLayout(MatrixLayout.MATRIX_LAYOUT_LOWER_TRIANGLE);
        IntStream.range(0, n * (n - 1) / 2).forEach(triangle::addValues);
        double[][] times = oneWayMatrix(n, 0.5);
        Problem problem = Problem.builder(
                        Instance.newBuilder().setMatrix(triangle).build())
                .durations(times)
                .build();

        Route priced = client.evaluate(problem, List.of(route(n - 1))).getRoutes(0);

        assertThat(problem.matrices).hasSize(2);
        assertThat(priced.getLength()).isEqualTo((n - 1) * (n - 2));
        assertThat(priced.getDuration()).isEqualTo(times[0][n - 1] + times[n - 1][0]);
    }

    @Test
    void requestsAndAnswersAboveTheMessageLimitTravelInFragments() {
        int n = 50_000;
        List<String> ids =
                IntStream.range(0, n).mapToObj(i -> "x".repeat(90) + i).toList();
        Problem problem = Problem.builder().coordinates(points(n)).ids(ids).build();

        EvaluateResponse evaluation =
                client.evaluate(problem, List.of(route(IntStream.range(1, n).toArray())));

        assertThat(evaluation.getSerializedSize()).isGreaterThan(4 << 20);
        assertThat(evaluation.getRoutes(0).getIdsList()).isEqualTo(ids.subList(1, n));
    }
}
