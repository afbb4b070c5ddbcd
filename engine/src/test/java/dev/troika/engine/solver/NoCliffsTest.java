package dev.troika.engine.solver;

import static dev.troika.engine.solver.Solves.audit;
import static dev.troika.engine.solver.Solves.demands;
import static dev.troika.engine.solver.Solves.matrix;
import static dev.troika.engine.solver.Solves.scatter;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import dev.troika.engine.metric.CoordinateMetric;
import dev.troika.engine.metric.Metric;
import dev.troika.engine.model.Fleet;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.Stops;
import dev.troika.engine.model.audit.Audit;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.solver.job.Job.InitialRoute;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Odd but ordinary inputs get plans as good as their plain twins, or as a plan that is known. */
class NoCliffsTest {
    private static final int STOPS = 60;
    private static final long WORK = 60_000;
    private static final double[] POINTS = scatter(STOPS);
    private static final PlainInstance PLAIN = new PlainInstance(
            CoordinateMetric.plane(POINTS), demands(STOPS, stop -> 1 + stop % 9), Fleet.ofCapacity(45));
    private static final double ALLOWED = 1.005 * audit(PLAIN, WORK).cost();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void manyStopsAtEachAddress(boolean sharingTheDemand) {
        int copies = 30;
        int stops = STOPS * copies;
        int[] addresses = IntStream.rangeClosed(0, stops)
                .map(stop -> stop == 0 ? 0 : 1 + (stop - 1) % STOPS)
                .toArray();
        PlainInstance crowded = new PlainInstance(
                PLAIN.metric().restrictedTo(addresses),
                demands(stops, stop -> sharingTheDemand || stop <= STOPS ? PLAIN.demand(addresses[stop]) : 0),
                Fleet.ofCapacity(sharingTheDemand ? 45 * copies : 45));

        assertThat(audit(crowded, 2 * WORK).cost()).isLessThan(ALLOWED);
    }

    @Test
    void theCallersTourIsImprovedThoughANewStopSharesAnAddress() {
        int stops = 1000;
        Fleet one = Fleet.UNLIMITED.withMaxRoutes(1);
        PlainInstance plain = new PlainInstance(CoordinateMetric.plane(scatter(stops)), demands(stops, stop -> 0), one);
        int[] addresses = IntStream.rangeClosed(0, stops + 1)
                .map(stop -> Math.min(stop, stops))
                .toArray();
        PlainInstance doubled =
                new PlainInstance(plain.metric().restrictedTo(addresses), demands(stops + 1, stop -> 0), one);
        Audit given = audit(plain, 9_000);

        assertThat(audit(doubled, 9_000, new InitialRoute(given.routes().get(0).route(), 0))
                        .cost())
                .isLessThan(0.999 * given.cost());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e5, 1e10})
    void aFarStopWithAVehicleOfItsOwn(double distance) {
        PlainInstance instance = new PlainInstance(
                CoordinateMetric.plane(Doubles.concat(POINTS, new double[] {POINTS[0] + distance, POINTS[1]})),
                demands(STOPS + 1, stop -> stop > STOPS ? 45 : PLAIN.demand(stop)),
                PLAIN.fleet());

        assertThat(audit(instance, WORK).cost() - 2 * distance).isLessThan(ALLOWED);
    }

    @Test
    void aTollOnEveryVisit() {
        Metric tolled =
                matrix(STOPS, (from, to) -> PLAIN.metric().distance(from, to) + (from == 0 || to == 0 ? 2500 : 5000));

        assertThat(audit(new PlainInstance(tolled, PLAIN.stops(), PLAIN.fleet()), WORK)
                                .cost()
                        - 5000 * STOPS)
                .isLessThan(ALLOWED);
    }

    @Test
    void aCheapTourHiddenInAOneWayMatrix() {
        SplittableRandom random = new SplittableRandom(1);
        Metric costs = matrix(200, (from, to) -> to == (from + 37) % 201 ? 1 : random.nextInt(2, 1000));

        assertThat(audit(new PlainInstance(costs, demands(200, stop -> 0), Fleet.UNLIMITED), WORK)
                        .cost())
                .isEqualTo(201);
    }

    @ParameterizedTest
    @CsvSource({"1e6, 0", "0, 5e5"})
    void aOneWayMatrixWithALargeFixedCostOrAFarDepot(double fixedCost, double toDepot) {
        SplittableRandom random = new SplittableRandom(1);
        Metric near = matrix(200, (from, to) -> random.nextInt(1, 1000));
        Metric far = matrix(200, (from, to) -> near.distance(from, to) + (from == 0 || to == 0 ? toDepot : 0));
        Stops needs = demands(200, stop -> 1);
        Fleet fleet = Fleet.ofCapacity(21);
        Audit twin = audit(new PlainInstance(near, needs, fleet.withMaxRoutes(10)), 20_000);

        Audit dear = audit(new PlainInstance(far, needs, fleet.withFixedCost(fixedCost)), 20_000);

        // Runs this short differ by a tenth from seed to seed.
        assertThat(dear.cost() - 10 * (fixedCost + 2 * toDepot)).isLessThan(1.25 * twin.cost());
    }

    @Test
    void aFleetWithNoVehicleToSpareOnALargeInstance() {
        SplittableRandom random = new SplittableRandom(1);
        Stops needs = demands(2100, stop -> random.nextInt(1, 101));
        Fleet free = Fleet.ofCapacity(needs.totalDemand() / 210 + 2);
        Metric plane = CoordinateMetric.plane(scatter(2100));

        assertThat(audit(new PlainInstance(plane, needs, free.withMaxRoutes(210)), 60_000)
                        .cost())
                .isLessThan(
                        1.02 * audit(new PlainInstance(plane, needs, free), 1).cost());
    }

    @Test
    void aOneWayMatrixWhoseDurationLimitOnlyGoodRoutesKeep() {
        SplittableRandom random = new SplittableRandom(1);
        Metric costs = matrix(150, (from, to) -> random.nextInt(1, 1000));
        PlainInstance free = new PlainInstance(
                costs, demands(150, stop -> 1), Fleet.ofCapacity(50).withMaxRoutes(3));
        double longest = audit(free, WORK).routes().stream()
                .mapToDouble(Audit.PricedRoute::duration)
                .max()
                .orElseThrow();

        assertThat(audit(new PlainInstance(costs, free.stops(), free.fleet().withMaxDuration(1.1 * longest)), 2 * WORK)
                        .unservedCount())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"20, 800000", "80, 600000"})
    void loadsThatFillTheFleetExactlyInThrees(int vehicles, long work) {
        SplittableRandom random = new SplittableRandom(vehicles);
        long[] loads = new long[3 * vehicles + 1];
        for (int stop = 1; stop < loads.length; stop += 3) {
            loads[stop] = random.nextInt(380, 490);
            loads[stop + 1] = random.nextLong(250, (1000 - loads[stop]) / 2);
            loads[stop + 2] = 1000 - loads[stop] - loads[stop + 1];
        }
        PlainInstance instance = new PlainInstance(
                CoordinateMetric.plane(scatter(3 * vehicles)),
                Stops.of(loads),
                Fleet.ofCapacity(1000).withMaxRoutes(vehicles));

        assertThat(audit(instance, work).routes()).hasSize(vehicles);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100})
    void divisibleLoadsThatFillTheFleet(int vehiclesOut) {
        Stops needs = demands(2500, stop -> 50 + stop * 7 % 250).withSplitDeliveries();
        int vehicles = (int) ((needs.totalDemand() + 99) / 100);
        PlainInstance instance = new PlainInstance(
                CoordinateMetric.plane(scatter(2500)),
                needs,
                Fleet.ofCapacity(100).withMaxRoutes(vehicles));

        InitialRoute[] out = IntStream.rangeClosed(1, vehiclesOut)
                .mapToObj(stop -> new InitialRoute(Route.delivering(new int[] {stop}, new long[] {30}), 1))
                .toArray(InitialRoute[]::new);

        assertThat(audit(instance, 5_000, out).routes()).hasSize(vehicles);
    }

    @Test
    void aDivisibleStopOfSeveralLoadsOnRoutesLongEnoughForTheLadder() {
        Stops needs = demands(900, stop -> stop == 7 ? 700 : 1).withSplitDeliveries();

        assertThat(audit(new PlainInstance(CoordinateMetric.plane(scatter(900)), needs, Fleet.ofCapacity(300)), 20_000)
                        .routes())
                .hasSizeBetween(6, 7);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aLargeFixedCostLeavesNoVehicleIdleThatOptionalStopsWouldFill(int seed) {
        long[] parts = new SplittableRandom(seed).longs(14, 1, 1_000_000).toArray();
        Stops needs =
                demands(38, stop -> stop > 28 ? 1_000_000 : stop > 14 ? 1_000_000 - parts[stop - 15] : parts[stop - 1]);
        PlainInstance instance = new PlainInstance(
                CoordinateMetric.plane(scatter(38)),
                needs.withUnservedAllowed(),
                Fleet.ofCapacity(1_000_000).withMaxRoutes(24).withFixedCost(1e10));

        assertThat(audit(instance, 20_000).unservedCount()).isZero();
    }

    @Test
    void aLargeFixedCostLeavesNoOptionalStopOut() {
        PlainInstance instance = new PlainInstance(
                PLAIN.metric(),
                PLAIN.stops().withUnservedAllowed(),
                PLAIN.fleet().withMaxRoutes(7).withMaxDuration(2500).withFixedCost(1e7));

        assertThat(audit(instance, WORK).unservedCount()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 40})
    void optionalStopsThatCanOnlyBeServedTogether(int stops) {
        int ring = stops - 1;
        Metric costs = matrix(
                stops,
                (from, to) -> to == (from + 1) % ring && from < ring
                        ? 1
                        : from >= ring && to >= ring ? 1 : Double.POSITIVE_INFINITY);
        PlainInstance instance =
                new PlainInstance(costs, demands(stops, stop -> 1).withUnservedAllowed(), Fleet.UNLIMITED);

        assertThat(audit(instance, WORK).unservedCount()).isEqualTo(2);
    }

    @Test
    void routesUnderADurationLimitMoveToWhereMostOptionalStopsAre() {
        PlainInstance instance = new PlainInstance(
                CoordinateMetric.plane(scatter(100)),
                demands(100, stop -> 0).withUnservedAllowed(),
                Fleet.UNLIMITED.withMaxRoutes(3).withMaxDuration(1800));

        assertThat(audit(instance, 120_000).unservedCount()).isLessThanOrEqualTo(54);
    }
}
