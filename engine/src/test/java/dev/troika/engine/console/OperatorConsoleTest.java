package dev.troika.engine.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.troika.engine.server.ServerConfig;
import dev.troika.engine.server.TroikaServer;
import dev.troika.v1.ConsoleServiceGrpc;
import dev.troika.v1.ListSolvesRequest;
import dev.troika.v1.Result;
import dev.troika.v1.SolveRequest;
import dev.troika.v1.SolveResponse;
import dev.troika.v1.SolveState;
import dev.troika.v1.SolveSummary;
import dev.troika.v1.SolverServiceGrpc;
import dev.troika.v1.StopReason;
import dev.troika.v1.StopSolveRequest;
import dev.troika.v1.WatchSolveRequest;
import dev.troika.v1.WatchSolveResponse;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import io.grpc.inprocess.InProcessChannelBuilder;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each test begins with one solve that has a plan and would run for ten minutes. */
@Timeout(120)
class OperatorConsoleTest {
    private TroikaServer server;
    private ManagedChannel channel;
    private ConsoleServiceGrpc.ConsoleServiceBlockingStub console;
    private Iterator<SolveResponse> solve;
    private String id;

    @BeforeEach
    void startSolve() throws IOException {
        // In process, a caller that reads nothing has no buffers to hide behind.
        server = TroikaServer.start(
                ServerConfig.inProcess("console").withAdmin("127.0.0.1:0").withExtension(new OperatorConsole()));
        channel = InProcessChannelBuilder.forName("console").build();
        console = ConsoleServiceGrpc.newBlockingStub(channel);
        SolveRequest.Builder request = SolveRequest.newBuilder();
        request.getParametersBuilder().setTimeLimitSeconds(600).setThreads(1);
        new Random(1).doubles(600, 0, 1000).forEach(request.getInstanceBuilder().getCoordinatesBuilder()::addValues);
        solve = SolverServiceGrpc.newBlockingStub(channel).solve(request.build());
        assertThat(Iterators.any(solve, response -> response.getEvent().hasIncumbent()))
                .isTrue();
        id = listed().getSolveId();
    }

    @AfterEach
    void stopServer() {
        channel.shutdownNow();
        server.close();
    }

    @Test
    void aWatcherGetsThePastAndTheRestBetweenTwoSummaries() {
        Iterator<WatchSolveResponse> watch = watch(id);
        assertThat(watch.next().getSummary().getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
        Result result = stop();

        List<WatchSolveResponse> rest = ImmutableList.copyOf(watch);
        assertThat(rest.get(0).getEvent().hasStage()).isTrue();
        assertThat(rest).anyMatch(step -> step.getEvent().hasIncumbent());
        Result watched = rest.get(rest.size() - 2).getEvent().getResult();
        assertThat(watched.getCost()).isEqualTo(result.getCost());
        assertThat(watched.getRoutesList()).isEmpty();
        assertThat(rest.get(rest.size() - 1).getSummary()).isEqualTo(listed());
        assertThat(listed().getStopReason()).isEqualTo(StopReason.STOP_REASON_STOPPED);
    }

    @Test
    void watchersThatNeverReadHoldUpNeitherTheSolveNorOtherWatchers() {
        watchWithoutReading();

        assertThat(stop().getRoutesList()).isNotEmpty();
        assertThat(Iterators.getLast(watch(id)).getSummary().getState()).isEqualTo(SolveState.SOLVE_STATE_FINISHED);
    }

    @Test
    void watchersAreLimitedAndACancelledOneFreesItsSeat() {
        try (Context.CancellableContext watchers = Context.current().withCancellation()) {
            for (int seat = 0; seat < ConsoleEndpoint.MAX_WATCHERS; seat++) {
                watchers.run(() -> assertThat(getsASeat()).isTrue());
            }
            assertThat(getsASeat()).isFalse();
        }
        while (!getsASeat()) {
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
        }
    }

    @Test
    void anUnknownIdIsNotFound() {
        assertThatThrownBy(() -> watch("other").next()).hasMessageStartingWith("NOT_FOUND");
        assertThatThrownBy(() -> console.stopSolve(StopSolveRequest.getDefaultInstance()))
                .hasMessageStartingWith("NOT_FOUND");
    }

    @Test
    void onlyAPostFromThePageItselfStopsASolve() throws Exception {
        String path = "/data/" + id + "/stop";
        String own = server.adminUrl().orElseThrow();
        assertThat(http("GET", path, "Origin", own).statusCode()).isEqualTo(405);
        assertThat(http("POST", path).statusCode()).isEqualTo(403);
        assertThat(http("POST", path, "Origin", "https://example.com").statusCode())
                .isEqualTo(403);
        assertThat(listed().getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);

        assertThat(http("POST", path, "Origin", own).statusCode()).isEqualTo(200);
        assertThat(result().getStopReason()).isEqualTo(StopReason.STOP_REASON_STOPPED);
    }

    @Test
    void onlyThePagesOwnFilesAreServed() throws Exception {
        assertThat(http("GET", "/").headers().firstValue("Content-Security-Policy"))
                .hasValueSatisfying(policy -> assertThat(policy).startsWith("default-src 'none'"));
        for (String path : List.of("/../Assets.class", "/none.js", "/data/other/routes", "/data/" + id + "/none")) {
            assertThat(http("GET", path).statusCode()).as(path).isEqualTo(404);
        }
    }

    private SolveSummary listed() {
        return console.listSolves(ListSolvesRequest.getDefaultInstance()).getSolves(0);
    }

    private Iterator<WatchSolveResponse> watch(String solveId) {
        return console.watchSolve(
                WatchSolveRequest.newBuilder().setSolveId(solveId).build());
    }

    private void watchWithoutReading() {
        var call = channel.newCall(ConsoleServiceGrpc.getWatchSolveMethod(), CallOptions.DEFAULT);
        call.start(new ClientCall.Listener<>() {}, new Metadata());
        call.sendMessage(WatchSolveRequest.newBuilder().setSolveId(id).build());
        call.halfClose();
    }

    private boolean getsASeat() {
        try {
            return watch(id).next().hasSummary();
        } catch (StatusRuntimeException refused) {
            assertThat(refused).hasMessageStartingWith("RESOURCE_EXHAUSTED");
            return false;
        }
    }

    private Result stop() {
        console.stopSolve(StopSolveRequest.newBuilder().setSolveId(id).build());
        return result();
    }

    private Result result() {
        return Iterators.getLast(solve).getEvent().getResult();
    }

    private HttpResponse<String> http(String method, String path, String... header) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(server.adminUrl().orElseThrow() + path))
                .method(method, HttpRequest.BodyPublishers.noBody());
        if (header.length > 0) {
            request.headers(header);
        }
        return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
