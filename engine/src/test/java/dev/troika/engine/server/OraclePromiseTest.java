package dev.troika.engine.server;

import static dev.troika.engine.server.OracleTest.FLAT;
import static dev.troika.engine.server.OracleTest.HILLY;
import static dev.troika.engine.server.TestServer.assertFails;
import static dev.troika.v1.PlanStatus.PLAN_STATUS_FEASIBLE;
import static dev.troika.v1.PlanStatus.PLAN_STATUS_OPTIMAL;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.engine.server.OracleCaller.Truth;
import dev.troika.v1.Event;
import dev.troika.v1.OracleQuery;
import dev.troika.v1.OracleReply;
import dev.troika.v1.Result;
import dev.troika.v1.SolveInteractiveResponse;
import dev.troika.v1.SolveRequest;
import dev.troika.v1.StopReason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Oracles whose answers break what their callers promised. */
class OraclePromiseTest {
    private static TestServer server;

    private final List<Event> events = new ArrayList<>();

    @BeforeAll
    static void start() throws IOException {
        server = new TestServer(TroikaServer.start(TestServer.loopback()));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static SolveRequest.Builder request(int stops, String terms) {
        SolveRequest.Builder request = Requests.solve(
                "location_count: " + (stops + 1) + " fleet { capacity: 8 } oracle { " + terms + " }",
                "parameters { work_limit: 20000 threads: 1 }")
                .toBuilder();
        IntStream.rangeClosed(0, stops)
                .forEach(stop -> request.getInstanceBuilder()
                        .getStopsBuilder()
                        .addDemands(Math.min(1, stop))
                        .addIds("s" + stop));
        return request;
    }

    private Result solve(SolveRequest.Builder request, Truth costs) {
        return solve(request, costs, costs);
    }

    private Result solve(SolveRequest.Builder request, Truth costs, Truth durations) {
        Conversation conversation = server.converse(Requests.begin(request.build()));
        SolveInteractiveResponse message = conversation.next();
        for (; !message.getEvent().hasResult(); message = conversation.next()) {
            if (message.hasEvent()) {
                events.add(message.getEvent());
                continue;
            }
            OracleQuery query = message.getOracleQuery();
            OracleReply.Builder reply = OracleReply.newBuilder().setId(query.getId());
            for (int from : query.getSourcesList()) {
                for (int to : query.getDestinationsList()) {
                    reply.addCosts(costs.applyAsDouble(from, to));
                    if (request.getInstance().getOracle().getGivesDurations()) {
                        reply.addDurations(durations.applyAsDouble(from, to));
                    }
                }
            }
            OracleCaller.send(conversation, reply.build());
        }
        return message.getEvent().getResult();
    }

    /** Every pair costs 100, but for stops 2 and 3. */
    private static Truth withPair(double there, double back) {
        return (from, to) -> from == 2 && to == 3 ? there : from == 3 && to == 2 ? back : 100;
    }

    @ParameterizedTest
    @CsvSource({"5, 7", "5, Infinity", "Infinity, 5", "0, 0.01", "2000000, 2000001"})
    void aSymmetricOracleThatDiffersBothWaysIsRefusedWithThePair(String there, String back) {
        Truth uneven = withPair(Double.parseDouble(there), Double.parseDouble(back));
        String pair = " from stop \"s2\" to stop \"s3\" is " + there + ", and " + back + " the other way";

        assertThat(assertFails(FAILED_PRECONDITION, () -> solve(request(6, "symmetric: true"), uneven)))
                .hasMessageContainingAll("cost" + pair, "Leave symmetric off");
        assertThat(assertFails(
                        FAILED_PRECONDITION,
                        () -> solve(request(6, "symmetric: true gives_durations: true"), FLAT, uneven)))
                .hasMessageContaining("duration" + pair);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.30000000000000004", "1234.5677, 1234.5679", "0, 1e-7", "16777216, 16777218"})
    void roundingNoiseIsNoContradiction(double there, double back) {
        Result result = solve(request(6, "symmetric: true"), withPair(there, back));

        assertThat(result.getStatus()).isEqualTo(PLAN_STATUS_OPTIMAL);
        assertThat(result.getWarningsList()).isEmpty();
    }

    @Test
    void theDurationsOfAPairWithNoWayDoNotMatter() {
        Result result = solve(
                request(6, "symmetric: true gives_durations: true"),
                withPair(POSITIVE_INFINITY, POSITIVE_INFINITY),
                withPair(0, 9));

        assertThat(result.getStatus()).isEqualTo(PLAN_STATUS_OPTIMAL);
    }

    @Test
    void aLargeOneWayInstanceIsRefusedBeforeAnyPlan() {
        assertThat(assertFails(FAILED_PRECONDITION, () -> solve(request(300, "symmetric: true"), HILLY)))
                .hasMessageContaining("declared symmetric");
        assertThat(events).noneMatch(Event::hasIncumbent);
    }

    @Test
    void aShortcutInAWholeMatrixIsNamedAndTheProofStands() {
        Result result = solve(request(6, "triangle_inequality: true"), withPair(250, 100));

        assertThat(result.getStatus()).isEqualTo(PLAN_STATUS_OPTIMAL);
        assertThat(result.getWarningsList())
                .singleElement()
                .asString()
                .contains("from stop \"s2\" to stop \"s3\" costs 250, but only 200 by way of the depot", "Withdraw");
    }

    @Test
    void aCostBelowItsShareOfTheDistanceIsNamed() {
        SolveRequest.Builder request = request(1, "min_cost_per_distance: 2");
        request.getInstanceBuilder().getPositionsBuilder().addAllValues(List.of(0.0, 0.0, 3.0, 4.0));

        assertThat(solve(request, (from, to) -> from == 0 ? 9 : 10).getWarningsList())
                .singleElement()
                .asString()
                .contains("from the depot to stop \"s1\" costs 9", "promises 10");
    }

    @Test
    void aBlockedPairWithAWayAroundBreaksTheTriangleInequality() {
        Truth blocked = (from, to) -> from == 0 && to == 7 ? POSITIVE_INFINITY : FLAT.applyAsDouble(from, to);

        assertNothingProved(solve(request(300, "triangle_inequality: true"), blocked), "to stop \"s7\" costs Infinity");
        assertThat(events).noneMatch(Event::hasBound);
    }

    @Test
    void aLateAnswerWithdrawsTheBound() {
        AtomicBoolean spoilt = new AtomicBoolean();
        // Too dear for any plan to use, so that only a check of every answer sees it.
        Truth late =
                (from, to) -> !from.equals(to) && events.stream().anyMatch(Event::hasBound) && !spoilt.getAndSet(true)
                        ? 99_999
                        : FLAT.applyAsDouble(from, to);
        SolveRequest.Builder request = request(300, "triangle_inequality: true cell_budget: 5000");
        request.getParametersBuilder().setWorkLimit(400_000);

        Result result = solve(request, late);

        assertThat(spoilt).isTrue();
        assertNothingProved(result, "costs 99999");
        assertThat(server.server.solves().list().get(0).summary().hasLowerBound())
                .isFalse();
    }

    private static void assertNothingProved(Result result, String cells) {
        assertThat(result.getStatus()).isEqualTo(PLAN_STATUS_FEASIBLE);
        assertThat(result.hasLowerBound()).isFalse();
        assertThat(result.getStopReason()).isNotEqualTo(StopReason.STOP_REASON_CERTIFIED);
        assertThat(result.getWarningsList())
                .filteredOn(warning -> warning.contains("below the floor"))
                .singleElement()
                .asString()
                .contains(cells);
    }
}
