package dev.troika.engine.server;

import static dev.troika.engine.server.Requests.LINE;
import static dev.troika.engine.server.Requests.evaluate;
import static dev.troika.engine.server.TestServer.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.v1.EvaluateRequest;
import dev.troika.v1.EvaluateResponse;
import dev.troika.v1.Route;
import dev.troika.v1.Violation;
import io.grpc.Status;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluateTest {
    private static final String STOPS = "stops { demands: [0, 2, 3] ids: ['D', 'A', 'B'] service_times: [0, 1, 1] }";

    private static TestServer engine;

    @BeforeAll
    static void start() throws IOException {
        engine = TestServer.start(TestServer.loopback(), Solvers.INSTANT);
    }

    @AfterAll
    static void stop() {
        engine.close();
    }

    @Test
    void aFeasiblePlanIsPricedVisitByVisit() {
        EvaluateResponse response = engine.stub()
                .evaluate(evaluate(LINE + STOPS + "speed: 5 fleet { fixed_cost: 0.5 }", "routes { stops: [2, 1] }"));

        assertThat(response.getFeasible()).isTrue();
        assertThat(response.getCost()).isEqualTo(20.5);
        assertThat(response.getRoutesList())
                .containsExactly(Requests.parse(
                        "stops: [2, 1] ids: ['B', 'A'] quantities: [3, 2] cumulative_loads: [3, 5]"
                                + " cumulative_times: [3, 5] load: 5 length: 20 duration: 6",
                        Route.class));
    }

    @Test
    void violationsNameStopsByIdAndKeepTheCallersRouteNumbers() {
        EvaluateResponse response = engine.stub()
                .evaluate(evaluate(
                        LINE + STOPS + "fleet { capacity: 3 max_routes: 1 max_duration: 11 }",
                        "routes {} routes { stops: [1, 1] } routes { stops: [1] }"));

        assertThat(response.getFeasible()).isFalse();
        assertThat(response.getViolations(0).getRoute()).isEqualTo(1);
        assertThat(response.getViolationsList())
                .extracting(Violation::getDescription)
                .containsExactly(
                        "route 2 delivers 4, more than the capacity of 3",
                        "route 2 lasts 12, longer than the limit of 11",
                        "the plan has 2 routes, more than the 1 allowed",
                        "stop \"A\" is visited 3 times, and deliveries may not be split",
                        "stop \"B\" is not visited");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            matrix { values: [9999, 1, 7, 8, 9999, 2, 4, 9, 9999] }                  | 7
            matrix { values: [0, 5, 2147483647, 2147483647, 0, 5, 5, 2147483647, 0] } | 15
            matrix { values: [0, 5, 5, 5, 0, inf, 5, 5, 0] }                         | Infinity
            matrix { values: [1, 2, 4] layout: MATRIX_LAYOUT_LOWER_TRIANGLE }        | 7
            matrix { values: [0.25, 2, 4] layout: MATRIX_LAYOUT_UPPER_TRIANGLE }     | 6.25
            coordinates { values: [0, 0, 1, 1, 2, 2] rounding: ROUNDING_NEAREST }    | 5
            coordinates { values: [0, 0, 1, 1, 2, 2] rounding: ROUNDING_UP }         | 7
            coordinates { values: [0, 0, 1, 1, 2, 2] rule: DISTANCE_RULE_MANHATTAN } | 8
            coordinates { values: [0, 1, 3] dimension: 1 }                           | 6
            """)
    void everyFormOfCostsIsRead(String instance, double cost) {
        assertThat(engine.stub()
                        .evaluate(evaluate(instance, "routes { stops: [1, 2] }"))
                        .getCost())
                .isEqualTo(cost);
    }

    @Test
    void onlyTheFirstThousandViolationsAreListed() {
        EvaluateResponse response = engine.stub()
                .evaluate(EvaluateRequest.newBuilder()
                        .setInstance(Requests.scattered(1500, "").getInstance())
                        .build());

        assertThat(response.getViolationsCount()).isEqualTo(1000);
        assertThat(response.getViolationCount()).isEqualTo(1500);
    }

    @Test
    void aLocationThatIsNotAStopIsBadInput() {
        assertThat(assertFails(
                        Status.Code.INVALID_ARGUMENT,
                        () -> engine.stub().evaluate(evaluate(LINE, "routes { stops: [1, 0] }"))))
                .hasMessageContaining("routes[0].stops[1]: 0 is not a stop");
    }
}
