package dev.troika.engine.server;

import static dev.troika.engine.server.Requests.LINE;
import static dev.troika.engine.server.Requests.STOP;
import static dev.troika.engine.server.Requests.begin;
import static dev.troika.engine.server.Requests.doubles;
import static dev.troika.engine.server.Requests.evaluate;
import static dev.troika.engine.server.Requests.floats;
import static dev.troika.engine.server.Requests.fragments;
import static dev.troika.engine.server.Requests.scattered;
import static dev.troika.engine.server.Requests.solve;
import static dev.troika.engine.server.TestServer.assertFails;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.v1.EvaluateResponse;
import dev.troika.v1.PlanStatus;
import dev.troika.v1.Result;
import dev.troika.v1.SolveInteractiveRequest;
import dev.troika.v1.StopReason;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InteractiveTest {
    private static final String STREAMED = "location_count: 3 matrix { streamed: true }";

    private static TestServer engine;

    @BeforeAll
    static void start() throws IOException {
        engine = TestServer.start(TestServer.loopback(), Solvers.PATIENT);
    }

    @AfterAll
    static void stop() {
        engine.close();
    }

    @Test
    void aStopEndsTheSolveWithItsBestPlan() {
        Result result = engine.converse(begin(solve(LINE))).running().send(STOP).result();

        assertThat(result.getStopReason()).isEqualTo(StopReason.STOP_REASON_STOPPED);
        assertThat(result.getCost()).isEqualTo(30);
    }

    @Test
    void closingTheCallersSideDoesNotStopTheSolve() {
        Result result = engine.converse(begin(solve(LINE, "parameters { time_limit_seconds: 0.2 }")))
                .halfClose()
                .result();

        assertThat(result.getStopReason()).isEqualTo(StopReason.STOP_REASON_TIME_LIMIT);
        assertThat(result.getCost()).isEqualTo(30);
    }

    @Test
    void chunksOfEitherWidthFillTheCostsAndThenTheDurations() {
        String instance = STREAMED + " duration_matrix { streamed: true layout: MATRIX_LAYOUT_LOWER_TRIANGLE }";

        EvaluateResponse priced = engine.converse(
                        begin(evaluate(instance, "routes { stops: [1, 2] }")),
                        floats(Float.NaN, 1.5f, 100, 100),
                        doubles(0, 0.1, 4, 100, 0),
                        floats(10, 20, 30))
                .next()
                .getEvaluation();

        assertThat(priced.getCost()).isEqualTo(1.5 + 0.1 + 4);
        assertThat(priced.getRoutes(0).getCumulativeTimesList()).containsExactly(10.0, 40.0);
    }

    @Test
    void largeMessagesTravelInFragmentsBothWays() {
        Conversation call = engine.converse();
        fragments(begin(scattered(30_000, "work_limit: 1")), 100_000).forEach(call::send);

        Result result = call.running().send(STOP).result();

        assertThat(result.getRoutesCount()).isEqualTo(30_000);
        assertThat(call.fragmentsRead).isGreaterThan(1);
    }

    @Test
    void aBadStreamedCellIsNamed() {
        assertThat(assertFails(
                        INVALID_ARGUMENT,
                        () -> engine.converse(begin(solve(STREAMED)), floats(0, 5, 5), floats(5, 0, -8.5f))
                                .result()))
                .hasMessageContaining("instance.matrix.values[5]: row 1, column 2, from stop 1 to stop 2, is -8.5");
    }

    @Test
    void aMatrixThatEndsEarlyOrRunsOverIsRefused() {
        assertThat(assertFails(
                        INVALID_ARGUMENT,
                        () -> engine.converse(begin(solve(STREAMED)), floats(0, 1))
                                .halfClose()
                                .result()))
                .hasMessageContaining("after 2 of its 9 cells");
        assertThat(assertFails(
                        INVALID_ARGUMENT,
                        () -> engine.converse(begin(solve(STREAMED)), floats(new float[10]))
                                .result()))
                .hasMessageContaining("has 10 cells");
    }

    @Test
    void theUploadCountsAgainstTheTimeLimit() {
        Result result = engine.converse(begin(solve(STREAMED, "parameters { time_limit_seconds: 0.1 }")))
                .result();

        assertThat(result.getStatus()).isEqualTo(PlanStatus.PLAN_STATUS_NOT_FOUND);
        assertThat(result.getStopReason()).isEqualTo(StopReason.STOP_REASON_TIME_LIMIT);
        assertThat(result.getExplanation()).contains("matrix");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | stop {}                                      | begin with solve or evaluate
            false | fragment { data: "abc" total_bytes: 2 }      | but 3 bytes came
            false | fragment { total_bytes: 2 }                  | fragment.data: is empty
            false | fragment { data: "\\012" total_bytes: 1 }    | is not a valid troika.v1.SolveInteractiveRequest
            false | fragment { data: "a" total_bytes: 5 }        | only 1 of 5 bytes came
            true  | solve {}                                     | one solve or evaluate
            true  | matrix_chunk { float32: "abcd" }             | no streamed matrix lacks cells
            true  | oracle_reply {}                              | oracle_reply
            """)
    void aMessageOutOfPlaceIsRefused(boolean duringASolve, String message, String expected) {
        Conversation call = duringASolve ? engine.converse(begin(solve(LINE))).running() : engine.converse();
        call.send(Requests.parse(message, SolveInteractiveRequest.class)).halfClose();

        assertThat(assertFails(INVALID_ARGUMENT, call::result)).hasMessageContaining(expected);
    }

    @Test
    void aHugeRequestIsRefusedAtItsFirstFragment() {
        var first = Requests.parse("fragment { data: 'a' total_bytes: 5000000000 }", SolveInteractiveRequest.class);

        assertThat(assertFails(RESOURCE_EXHAUSTED, () -> engine.converse(first).next()))
                .hasMessageContaining("--max-request-size");
    }
}
