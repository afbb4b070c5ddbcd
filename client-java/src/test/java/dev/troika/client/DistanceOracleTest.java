package dev.troika.client;

import static dev.troika.client.Fixtures.BRIEF;
import static dev.troika.client.Fixtures.costOf;
import static dev.troika.client.Fixtures.line;
import static dev.troika.client.Fixtures.oneWayMatrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.troika.client.DistanceOracle.Block;
import dev.troika.v1.Oracle;
import dev.troika.v1.Parameters;
import dev.troika.v1.Result;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DistanceOracleTest extends SharedEngine {
    private static final int LOCATIONS = 40;
    private static final double[][] MATRIX = oneWayMatrix(LOCATIONS, 3);
    private static final Oracle SMALL_BLOCKS =
            Oracle.newBuilder().setMaxBlockCells(100).build();

    @Test
    void thePlanHasItsTrueCostAndOneThreadAsks() {
        Set<Thread> callers = ConcurrentHashMap.newKeySet();

        Result result = solve(SMALL_BLOCKS, (sources, destinations) -> {
            callers.add(Thread.currentThread());
            return Block.of(cells(sources, destinations));
        });

        assertThat(result.getCost()).isEqualTo(costOf(result, MATRIX));
        assertThat(result.getStatistics().getOracleQueries()).isGreaterThan(1);
        assertThat(callers).hasSize(1);
    }

    @Test
    void moreThreadsAskWhenAllowedAndChangeNothing() {
        Set<Thread> callers = ConcurrentHashMap.newKeySet();
        DistanceOracle oracle = (sources, destinations) -> {
            callers.add(Thread.currentThread());
            return Block.of(cells(sources, destinations));
        };

        Result parallel = client.solve(
                Problem.builder()
                        .oracle(LOCATIONS, oracle, SMALL_BLOCKS)
                        .oracleThreads(3)
                        .build(),
                BRIEF);

        assertThat(callers).hasSize(3);
        assertThat(parallel.getRoutesList())
                .isEqualTo(solve(SMALL_BLOCKS, oracle).getRoutesList());
    }

    @Test
    void durationsTravelBesideTheCosts() {
        Result result = solve(
                Oracle.newBuilder().setGivesDurations(true).build(),
                (sources, destinations) ->
                        Block.of(cells(sources, destinations), new double[sources.length][destinations.length]));

        assertThat(result.getRoutesList())
                .isNotEmpty()
                .allMatch(route -> route.getDuration() == 0 && route.getLength() > 0);
    }

    @Test
    void theOraclesOwnExceptionIsRethrownAndTheSlotFreed() {
        RuntimeException own = new IllegalStateException("quota");
        AtomicInteger calls = new AtomicInteger();

        assertThatThrownBy(() -> solve(SMALL_BLOCKS, (sources, destinations) -> {
                    if (calls.incrementAndGet() == 2) {
                        throw own;
                    }
                    return Block.of(cells(sources, destinations));
                }))
                .isSameAs(own);
        assertThat(calls).hasValue(2);
        assertThat(client.solve(line().build()).getCost()).isEqualTo(20);
    }

    @Test
    void aShortRowIsCaught() {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> solve(
                        SMALL_BLOCKS,
                        (sources, destinations) -> Block.of(new double[sources.length][destinations.length - 1])))
                .withMessageStartingWith("oracle.costs[0]: has");
    }

    @Test
    void anOracleThatHangsIsInterruptedAtTheTimeLimit() throws InterruptedException {
        CountDownLatch interrupted = new CountDownLatch(1);
        Problem problem = Problem.builder()
                .oracle(LOCATIONS, (sources, destinations) -> {
                    assertThatThrownBy(() -> Thread.sleep(Long.MAX_VALUE)).isInstanceOf(InterruptedException.class);
                    interrupted.countDown();
                    throw new IllegalStateException("too late to matter");
                })
                .build();

        assertThatExceptionOfType(NoPlanException.class)
                .isThrownBy(() -> client.solve(
                        problem, Parameters.newBuilder().setTimeLimitSeconds(2).build()));
        interrupted.await();
    }

    private Result solve(Oracle terms, DistanceOracle oracle) {
        return client.solve(Problem.builder().oracle(LOCATIONS, oracle, terms).build(), BRIEF);
    }

    private static double[][] cells(int[] sources, int[] destinations) {
        return Arrays.stream(sources)
                .mapToObj(from -> Arrays.stream(destinations)
                        .mapToDouble(to -> MATRIX[from][to])
                        .toArray())
                .toArray(double[][]::new);
    }
}
