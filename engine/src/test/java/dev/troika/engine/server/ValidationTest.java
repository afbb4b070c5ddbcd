package dev.troika.engine.server;

import static dev.troika.engine.server.Requests.LINE;
import static dev.troika.engine.server.Requests.solve;
import static dev.troika.engine.server.TestServer.assertFails;
import static dev.troika.engine.server.TestServer.detail;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNIMPLEMENTED;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.google.rpc.BadRequest;
import com.google.rpc.BadRequest.FieldViolation;
import com.google.rpc.RetryInfo;
import dev.troika.v1.SolveRequest;
import io.grpc.InternalMetadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidationTest {
    private static TestServer engine;

    @BeforeAll
    static void start() throws IOException {
        engine = TestServer.start(TestServer.loopback(), Solvers.INSTANT);
    }

    @AfterAll
    static void stop() {
        engine.close();
    }

    private static List<FieldViolation> violations(SolveRequest request) throws IOException {
        return detail(assertFails(INVALID_ARGUMENT, () -> engine.solve(request)), BadRequest.class)
                .orElseThrow()
                .getFieldViolationsList();
    }

    private static void assertOnlyFault(SolveRequest request, String field, String text) throws IOException {
        assertThat(violations(request)).singleElement().satisfies(fault -> {
            assertThat(fault.getField()).isEqualTo(field);
            assertThat(fault.getDescription()).contains(text);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name: "no costs"                                                | instance                       | no costs
            matrix { values: [0, 1, 2] }                                    | instance.matrix.values         | 3 cells
            matrix { values: [0, 1, 2] } stops { demands: [0, 1] }          | instance.matrix.values         | need 4
            matrix { values: [0, 5, 5, 5, 0, -8.7, 5, 9, 0] }               | instance.matrix.values[5]      | row 1, column 2, from stop 1 to stop 2, is -8.7
            matrix { values: [0, nan, 1, 0] }                               | instance.matrix.values[1]      | NaN
            matrix { values: [0, 1, 9223372036854775807, 0] }               | instance.matrix.values[2]      | +Infinity
            matrix { values: [1, 2, -3] layout: 3 }                         | instance.matrix.values[2]      | row 1, column 2
            matrix { values: [1, -2, 3] layout: 2 }                         | instance.matrix.values[1]      | row 2, column 0
            matrix { streamed: true }                                       | instance.location_count        | set it
            matrix { streamed: true } location_count: 2                     | instance.matrix.streamed       | SolveInteractive
            coordinates { values: [0, 0, 1] }                               | instance.coordinates.values    | 3 numbers
            coordinates { values: [0, 0, 1, inf] }                          | instance.coordinates.values[3] | Infinity
            coordinates { values: [0, 0, 1e300, 0] }                        | instance.coordinates.values    | 1e11
            coordinates { values: [30, 30, 120, 30] rule: 4 }               | instance.coordinates.values[2] | swapped
            coordinates { values: [0, 0, 0] dimension: 3 rule: 4 }          | instance.coordinates.dimension | takes 2
            coordinates { values: [0, 0] rule: 5 rounding: ROUNDING_UP }    | instance.coordinates.rounding  | its own
            matrix { values: [0, 1, 1, 0] } positions { values: [0, 0] }    | instance.positions.values      | need 4
            """)
    void badCostsAreRefusedWithPlaceAndValue(String instance, String field, String text) throws IOException {
        assertOnlyFault(solve(instance), field, text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stops { demands: [0, 1] }                                                | stops.demands           | 2 entries for 3
            stops { demands: [1, 1, 1] }                                             | stops.demands[0]        | depot
            stops { demands: [0, -125, 1] demand_decimals: 2 }                       | stops.demands[1]        | -1.25
            stops { demands: [0, 9223372036854775807, 1] }                           | stops.demands[2]        | 2^63
            stops { demands: [0, 30, 1] ids: ["D", "A", "B"] } fleet { capacity: 20 }  | stops.demands[1]      | stop "A" needs 30, more than the capacity of 20
            stops { demands: [0, 1, 0] split_deliveries: true } fleet { capacity: 0 }  | stops.demands[1]      | capacity of 0
            stops { ids: ["D", "A\\033[2J", "A\\033[2J"] }                           | stops.ids[2]            | "A?[2J"
            stops { ids: ["D", "", "B"] }                                            | stops.ids[1]            | empty
            stops { service_times: [0, nan, 1] }                                     | stops.service_times[1]  | NaN
            stops { demand_decimals: 19 }                                            | stops.demand_decimals   | 0 to 18
            fleet { capacity: -1 }                                                   | fleet.capacity          | -1
            fleet { max_routes: 0 }                                                  | fleet.max_routes        | 1 or more
            fleet { max_duration: 0 }                                                | fleet.max_duration      | above 0
            fleet { fixed_cost: -1 }                                                 | fleet.fixed_cost        | -1
            speed: 0                                                                 | speed                   | above 0
            duration_matrix { values: [0, 1, 1, 0] }                                 | duration_matrix.values  | need 9
            positions { values: [0, 0, 1, 1, 2, 2] }                                 | positions               | leave it out
            """)
    void badStopsAndFleetsAreRefusedWithPlaceAndValue(String part, String field, String text) throws IOException {
        assertOnlyFault(solve(LINE + part), "instance." + field, text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameters { time_limit_seconds: nan }                         | parameters.time_limit_seconds  | NaN
            parameters { work_limit: 0 }                                   | parameters.work_limit          | 1 or more
            parameters { stall_limit_seconds: -1 }                         | parameters.stall_limit_seconds | -1
            parameters { epsilon: 1.5 }                                    | parameters.epsilon             | 1.5
            parameters { threads: -1 }                                     | parameters.threads             | -1
            parameters { scheme { derandomize: true } }                    | parameters.scheme              | MODE_SCHEME
            parameters { mode: MODE_SCHEME scheme { scale: 1 } }           | parameters.scheme.scale        | 2 or more
            initial_routes { stops: [1] locked_count: 2 }                  | initial_routes[0].locked_count | 0 to
            initial_routes { stops: [1, 2] quantities: [1] }               | initial_routes[0].quantities   | 1 entries
            initial_routes { stops: [1] quantities: [-1] }                 | initial_routes[0].quantities[0] | -1
            initial_routes { stops: [1, 9] locked_count: 2 }               | initial_routes[0].stops[1]     | 9 is not a stop
            initial_routes { stops: [1, 1] locked_count: 2 }               | initial_routes[0].stops[1]     | locked twice
            initial_routes { stops: [1] quantities: [4] locked_count: 1 }  | initial_routes[0].stops[0]     | deliver 4
            """)
    void badParametersAndRoutesAreRefusedWithPlaceAndValue(String rest, String field, String text) throws IOException {
        assertOnlyFault(solve(LINE, rest), field, text);
    }

    @Test
    void faultsAreGathered() throws IOException {
        assertThat(violations(solve(LINE + "fleet { capacity: -1 } speed: -1", "parameters { epsilon: 0 }")))
                .extracting(FieldViolation::getField)
                .containsExactly("instance.fleet.capacity", "instance.speed", "parameters.epsilon");
    }

    @Test
    void manyFaultsFitInTheTrailersWithACountOfTheRest() {
        SolveRequest.Builder request = solve("").toBuilder();
        for (int location = 0; location < 100; location++) {
            request.getInstanceBuilder().getStopsBuilder().addIds(location + "🚚".repeat(500));
            for (int other = 0; other < 100; other++) {
                request.getInstanceBuilder().getMatrixBuilder().addValues(-1);
            }
        }

        StatusRuntimeException error = assertFails(INVALID_ARGUMENT, () -> engine.solve(request.build()));

        assertThat(error).hasMessageContaining("instance.matrix.values[1]:").hasMessageContaining("of 9900)");
        int trailerBytes = Arrays.stream(InternalMetadata.serialize(error.getTrailers()))
                .mapToInt(part -> part.length)
                .sum();
        assertThat(trailerBytes).isBetween(100, 4096);
    }

    @Test
    void whatTheEngineDoesNotKnowIsRefusedAndNotIgnored() {
        SolveRequest.Builder newField = solve(LINE).toBuilder();
        newField.getInstanceBuilder()
                .getStopsBuilder()
                .setUnknownFields(UnknownFieldSet.newBuilder()
                        .addField(
                                99,
                                UnknownFieldSet.Field.newBuilder().addVarint(1).build())
                        .build());
        SolveRequest.Builder newValue = solve(LINE).toBuilder();
        newValue.getParametersBuilder().setModeValue(42);

        assertThat(assertFails(UNIMPLEMENTED, () -> engine.solve(newField.build())))
                .hasMessageContaining("field number 99 of troika.v1.Stops");
        assertThat(assertFails(UNIMPLEMENTED, () -> engine.solve(newValue.build())))
                .hasMessageContaining("value 42 of troika.v1.Parameters.mode");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            location_count: 4000001 matrix { streamed: true }  | at most 4000000
            location_count: 1000000 matrix { streamed: true }  | larger heap
            matrix { values: [0, 1, 1, 0] } stops { demands: [0, 1000001] split_deliveries: true } fleet { capacity: 1 } | 1000001 routes
            """)
    void whatCanNeverFitIsRefusedWithNoRetryDelay(String instance, String text) throws IOException {
        StatusRuntimeException error = assertFails(
                RESOURCE_EXHAUSTED,
                () -> engine.converse(Requests.begin(solve(instance))).result());

        assertThat(error).hasMessageContaining(text);
        assertThat(detail(error, RetryInfo.class)).isEmpty();
    }

    @Test
    void aDamagedRequestIsSolvedOrRefusedButNeverAnInternalError() {
        byte[] sound = solve(
                        "matrix { values: [0, 1, 2, 3, 0, 4, 5, 6, 0] } speed: 2 positions { values: [0, 0, 1, 1, 2, 2] rule: 4 }"
                                + " stops { demands: [0, 1, 2] ids: ['d', 'a', 'b'] service_times: [0, 1, 1] } fleet { capacity: 5 }",
                        "parameters { work_limit: 9 epsilon: 0.5 threads: 1 } initial_routes { stops: [1, 2] quantities: [1, 2] }")
                .toByteArray();
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            try {
                engine.solve(SolveRequest.parseFrom(damaged));
            } catch (InvalidProtocolBufferException notAMessage) {
                // A generated stub cannot send this. InteractiveTest sends broken bytes as fragments.
            } catch (StatusRuntimeException error) {
                refused++;
                // The test's solver ignores every limit, and the audit rightly withholds such a plan.
                if (!error.getMessage().contains("failed its audit")) {
                    assertThat(error.getStatus().getCode())
                            .as(error.getMessage())
                            .isIn(INVALID_ARGUMENT, UNIMPLEMENTED, Status.Code.RESOURCE_EXHAUSTED);
                }
            }
        }
        assertThat(refused).isGreaterThan(30);
    }
}
