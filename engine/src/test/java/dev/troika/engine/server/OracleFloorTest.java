package dev.troika.engine.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.engine.server.OracleCaller.Truth;
import dev.troika.v1.BoundAssumption;
import dev.troika.v1.Event;
import dev.troika.v1.Result;
import dev.troika.v1.SolveRequest;
import dev.troika.v1.StopReason;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OracleFloorTest {
    private static final int STOPS = 200;
    private static final double[] PLACES =
            new Random(1).doubles(2 * (STOPS + 1), 0, 1000).toArray();
    static final Truth ROADS = (from, to) ->
            Math.ceil(Math.hypot(PLACES[2 * from] - PLACES[2 * to], PLACES[2 * from + 1] - PLACES[2 * to + 1]));

    private static TestServer server;

    @BeforeAll
    static void start() throws IOException {
        server = new TestServer(TroikaServer.start(TestServer.loopback()));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static OracleCaller caller(String terms, String limits) {
        SolveRequest.Builder request = Requests.solve(
                "location_count: " + (STOPS + 1) + " fleet { capacity: 8 } oracle { " + terms + " }",
                "parameters { threads: 1 include_certificate: true " + limits + " }")
                .toBuilder();
        IntStream.rangeClosed(0, STOPS)
                .forEach(stop -> request.getInstanceBuilder().getStopsBuilder().addDemands(Math.min(1, stop)));
        Arrays.stream(PLACES).forEach(request.getInstanceBuilder().getPositionsBuilder()::addValues);
        return new OracleCaller(request.build(), ROADS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"triangle_inequality: true", "min_cost_per_distance: 0.95"})
    void aDeclaredFloorCanCertifyAPlan(String floor) {
        Result result = caller(floor, "work_limit: 400000 epsilon: 0.15").solve(server);

        assertThat(result.getStopReason()).isEqualTo(StopReason.STOP_REASON_CERTIFIED);
        assertThat(result.getGap()).isBetween(0.001, 0.15);
        assertThat(result.getBoundAssumptionsList()).containsExactly(BoundAssumption.BOUND_ASSUMPTION_ORACLE_FLOOR);
        assertThat(result.hasCertificate()).isFalse();
    }

    @Test
    void estimatesProveNothing() {
        OracleCaller caller = caller("", "work_limit: 2000 epsilon: 1");

        Result result = caller.solve(server);

        assertThat(result.hasLowerBound()).isFalse();
        assertThat(result.getStopReason()).isEqualTo(StopReason.STOP_REASON_WORK_LIMIT);
        assertThat(caller.events).noneMatch(Event::hasBound);
    }

    @Test
    void aFloorThatTheRepliesBreakGivesAWarningAndNoBound() {
        Result result = caller("min_cost_per_distance: 1.5", "work_limit: 2000").solve(server);

        assertThat(result.hasLowerBound()).isFalse();
        assertThat(result.getWarningsList()).anyMatch(warning -> warning.contains("below the floor"));
    }
}
