package dev.troika.engine.solver;

import static dev.troika.engine.solver.Solves.lockedParts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Guice;
import dev.troika.engine.metric.CoordinateMetric;
import dev.troika.engine.metric.MatrixMetric;
import dev.troika.engine.metric.Metric;
import dev.troika.engine.model.Fleet;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.Stops;
import dev.troika.engine.model.audit.Audit;
import dev.troika.engine.model.audit.Auditor;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.model.run.Level;
import dev.troika.engine.model.run.Progress;
import dev.troika.engine.model.run.Stage;
import dev.troika.engine.model.run.StopReason;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.plain.construct.Savings;
import dev.troika.engine.solver.job.Job;
import dev.troika.engine.solver.job.Job.InitialRoute;
import dev.troika.engine.solver.job.Outcome;
import dev.troika.engine.solver.job.Outcome.Status;
import dev.troika.engine.solver.job.Outcome.Unserved;
import dev.troika.engine.solver.job.Settings;
import dev.troika.engine.solver.job.Solver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default mode on instances too large for the exact DP. With assertions on, searches recount their sums. */
class SearchPipelineTest {
    private static final Solver SOLVER =
            Guice.createInjector(new SolverModule()).getInstance(Solver.class);

    private final List<Plan> incumbents = new ArrayList<>();
    private final List<Level> levels = new ArrayList<>();
    private final Progress recorder = new Progress() {
        @Override
        public void incumbent(Plan plan) {
            incumbents.add(plan);
        }

        @Override
        public void level(Level level) {
            levels.add(level);
        }
    };

    static IntStream seeds() {
        return IntStream.range(0, 120);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyMixOfFeaturesGivesPlansThatPassTheAudit(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PlainInstance instance = randomModel(random);

        Outcome first = solve(instance, List.of(), 4_000);
        assertThat(first.status().hasPlan()).isTrue();
        assertThat(incumbents)
                .isNotEmpty()
                .allMatch(plan -> Auditor.audit(instance, plan).isFeasible());

        List<InitialRoute> locked = first.plan().routes().stream()
                .map(route -> new InitialRoute(route, random.nextInt(1 + route.size() / 2)))
                .toList();
        Outcome second = solve(instance, locked, 2_000);
        Audit before = Auditor.audit(instance, first.plan());
        Audit after = Auditor.audit(instance, second.plan().routes(), lockedParts(instance, locked));
        assertThat(after.violations()).isEmpty();
        assertThat(after.unservedCount())
                .isEqualTo(second.unserved().size())
                .isLessThanOrEqualTo(before.unservedCount());
        if (after.unservedCount() == before.unservedCount()) {
            assertThat(after.cost()).isLessThanOrEqualTo(before.cost() * (1 + 1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void threadsThatAnnealPlansOfTheirOwnRepeatablyMatchOneThread(int threads) {
        PlainInstance instance = new PlainInstance(scattered(40), unitDemands(40), Fleet.ofCapacity(6));
        Job job = new Job(instance, Settings.of(7, threads));
        Plan alone = SOLVER.solve(new Job(instance, Settings.of(7, 1)), Budget.ofWork(150_000), Progress.SILENT)
                .plan();

        Plan together =
                SOLVER.solve(job, Budget.ofWork(150_000), Progress.SILENT).plan();

        assertThat(Auditor.audit(instance, together).isFeasible()).isTrue();
        assertThat(instance.cost(together)).isLessThanOrEqualTo(instance.cost(alone));
        assertThat(SOLVER.solve(job, Budget.ofWork(150_000), Progress.SILENT).plan())
                .isEqualTo(together);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 700})
    void theSameSeedWorkAndThreadsGiveTheSameRoutes(int stops) {
        PlainInstance instance =
                new PlainInstance(scattered(stops), unitDemands(stops), Fleet.ofCapacity(stops / 3 + 5));
        Job job = new Job(instance, Settings.of(7, 3));

        Outcome outcome = SOLVER.solve(job, Budget.ofWork(30_000), Progress.SILENT);

        assertThat(outcome.stopReason()).isEqualTo(StopReason.WORK_LIMIT);
        assertThat(SOLVER.solve(job, Budget.ofWork(30_000), Progress.SILENT).plan())
                .isEqualTo(outcome.plan());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void twoThreadsShareALargeInstanceRepeatablyAndWithinTheFleet(boolean timed) {
        Fleet fleet = Fleet.ofCapacity(60).withMaxRoutes(44);
        PlainInstance instance =
                new PlainInstance(scattered(2500), unitDemands(2500), timed ? fleet.withMaxDuration(3000) : fleet);

        assertTwoThreadsRepeatablySave(0.02, instance);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void withWorkEnoughToPoolRoutesPlansStillPassTheAudit(int seed) {
        PlainInstance instance = randomModel(new SplittableRandom(seed));

        SOLVER.solve(new Job(instance, Settings.of(seed, 2)), Budget.ofWork(50_000), recorder);

        assertThat(incumbents)
                .isNotEmpty()
                .allMatch(plan -> Auditor.audit(instance, plan).isFeasible());
    }

    @Test
    void findsTheShortestTourOfAGrid() {
        double[] grid = IntStream.range(0, 2 * 256)
                .mapToDouble(i -> i % 2 == 0 ? i / 2 % 16 : i / 32)
                .toArray();
        PlainInstance tour =
                new PlainInstance(CoordinateMetric.plane(grid), unitDemands(255), Fleet.UNLIMITED.withMaxRoutes(1));

        assertThat(Auditor.audit(tour, solve(tour, List.of(), 300_000).plan()).cost())
                .isEqualTo(256);
    }

    @Test
    void longRoutesAreLaidOutOnALadderWhoseLevelsAreReported() {
        PlainInstance instance = new PlainInstance(scattered(1500), unitDemands(1500), Fleet.ofCapacity(400));

        Outcome outcome = solve(instance, List.of(), 150_000);

        assertThat(levels.stream()
                        .filter(level -> level.stage() == Stage.ROUNDING)
                        .map(Level::netPoints))
                .hasSizeGreaterThan(1)
                .isSorted()
                .endsWith(1500);
        assertThat(levels).extracting(Level::stage).contains(Stage.CLUSTERING, Stage.SEARCH, Stage.DP);
        assertThat(instance.cost(outcome.plan())).isLessThan((long) (0.95 * (double) instance.cost(incumbents.get(0))));
    }

    @ParameterizedTest
    @CsvSource({"200000, 1", "600000, 3"})
    void longRoutesGetAsManyDraftsAsTheWorkAllows(long work, int drafts) {
        PlainInstance instance = new PlainInstance(scattered(450), unitDemands(450), Fleet.ofCapacity(230));

        Outcome outcome = solve(instance, List.of(), work);

        assertThat(levels).filteredOn(level -> level.stage() == Stage.LIFTING).hasSize(drafts);
        assertThat(incumbents).allMatch(found -> instance.cost(found) >= instance.cost(outcome.plan()));
    }

    @Test
    void withAmpleWorkAGoodPlanOfTheCallersCompetesWithDrafts() {
        PlainInstance instance = new PlainInstance(scattered(450), unitDemands(450), Fleet.ofCapacity(230));
        Plan good = solve(instance, List.of(), 100_000).plan();
        levels.clear();

        Outcome outcome = solve(
                instance,
                good.routes().stream().map(route -> new InitialRoute(route, 0)).toList(),
                1_500_000);

        assertThat(levels).filteredOn(level -> level.stage() == Stage.LIFTING).hasSize(8);
        assertThat(instance.cost(outcome.plan())).isLessThanOrEqualTo(instance.cost(good));
    }

    @ParameterizedTest
    @CsvSource({
        "100, 600000, 150000, 0.95",
        "100, 1000000, 250000, 0.95",
        "400, 600000, 150000, 0.93",
        "100, 9000000000, 650000, 0.95",
        "400, 9000000000, 650000, 0.93"
    })
    void aSolveStoppedEarlyReturnsItsPreviewOrDraft(int capacity, long work, long stopAt, double shareOfFirstCost) {
        PlainInstance instance = new PlainInstance(scattered(1500), unitDemands(1500), Fleet.ofCapacity(capacity));

        AtomicReference<Budget> budget = new AtomicReference<>();
        budget.set(Budget.of(Duration.ofDays(1), OptionalLong.of(work), () -> {
            if (budget.get() != null && budget.get().work() > stopAt) {
                budget.get().stop(StopReason.STALL_LIMIT);
            }
            return 0;
        }));

        Outcome outcome = SOLVER.solve(new Job(instance, Settings.of(1, 1)), budget.get(), recorder);

        assertThat(budget.get().work()).isLessThan(stopAt + 30_000);
        assertThat(instance.cost(outcome.plan()))
                .isLessThan((long) (shareOfFirstCost * (double) instance.cost(incumbents.get(0))));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void twoThreadsShareLongRoutesRepeatablyAndWithinTheFleet(boolean timed) {
        Fleet fleet = Fleet.ofCapacity(310).withMaxRoutes(7);
        PlainInstance instance =
                new PlainInstance(scattered(2100), unitDemands(2100), timed ? fleet.withMaxDuration(8000) : fleet);

        assertTwoThreadsRepeatablySave(0.05, instance);
    }

    private void assertTwoThreadsRepeatablySave(double share, PlainInstance instance) {
        Job job = new Job(instance, Settings.of(7, 2));

        Plan plan = SOLVER.solve(job, Budget.ofWork(60_000), recorder).plan();

        assertThat(incumbents).allMatch(found -> Auditor.audit(instance, found).isFeasible());
        assertThat((double) instance.cost(plan)).isLessThan((1 - share) * (double) instance.cost(incumbents.get(0)));
        assertThat(SOLVER.solve(job, Budget.ofWork(60_000), Progress.SILENT).plan())
                .isEqualTo(plan);
    }

    @Test
    void packsAFleetWithNoRoomToSpare() {
        long[] demands =
                LongStream.range(0, 41).map(stop -> stop == 0 ? 0 : 10 + stop).toArray();
        PlainInstance instance = new PlainInstance(
                scattered(40), Stops.of(demands), Fleet.ofCapacity(122).withMaxRoutes(10));

        assertThat(solve(instance, List.of(), 60_000).plan().routes()).hasSize(10);
    }

    @Test
    void aLargeFixedCostLeavesTheFewestRoutes() {
        long[] demands =
                LongStream.range(0, 41).map(stop -> stop == 0 ? 0 : 10 + stop).toArray();
        PlainInstance instance = new PlainInstance(
                scattered(40), Stops.of(demands), Fleet.ofCapacity(123).withFixedCost(1e6));

        assertThat(solve(instance, List.of(), 60_000).plan().routes()).hasSize(10);
    }

    @Test
    void splittingFillsVehiclesThatWholeDeliveriesLeaveHalfEmpty() {
        double[] village = IntStream.range(0, 62)
                .mapToDouble(i -> i < 2 ? 0 : 1000 + i % 7)
                .toArray();
        long[] demands = LongStream.range(0, 31).map(stop -> stop == 0 ? 0 : 6).toArray();
        PlainInstance instance = new PlainInstance(
                CoordinateMetric.plane(village), Stops.of(demands).withSplitDeliveries(), Fleet.ofCapacity(10));

        assertThat(solve(instance, List.of(), 20_000).plan().routes()).hasSize(18);
    }

    @Test
    void aFleetThatIsProvablyTooSmallIsInfeasibleAndOneThatIsNotProvedIsNotFound() {
        long[] demands = LongStream.range(0, 31).map(stop -> stop == 0 ? 0 : 4).toArray();
        Fleet tens = Fleet.ofCapacity(10);

        Outcome byCount =
                solve(new PlainInstance(scattered(30), Stops.of(demands), tens.withMaxRoutes(11)), List.of(), 2_000);
        Outcome byPacking =
                solve(new PlainInstance(scattered(30), Stops.of(demands), tens.withMaxRoutes(14)), List.of(), 2_000);

        assertThat(byCount.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(byCount.explanation()).contains("12 routes");
        assertThat(byPacking.status()).isEqualTo(Status.NOT_FOUND);
        assertThat(byPacking.plan().routes()).isEmpty();
        assertThat(byPacking.unserved()).isNotEmpty();
    }

    @Test
    void onRequestAsManyStopsAsFitAreServedAndTheRestExplained() {
        long[] demands =
                LongStream.range(0, 31).map(stop -> stop == 0 ? 0 : stop).toArray();
        PlainInstance instance = new PlainInstance(
                scattered(30),
                Stops.of(demands).withUnservedAllowed(),
                Fleet.ofCapacity(28).withMaxRoutes(2));

        Outcome outcome = solve(instance, List.of(), 20_000);

        assertThat(outcome.plan().served().cardinality()).isEqualTo(10);
        assertThat(outcome.unserved())
                .hasSize(20)
                .contains(new Unserved(30, Unserved.Reason.TOO_HEAVY), new Unserved(28, Unserved.Reason.NO_ROOM));
    }

    @Test
    void ofEqualStopsThatDoNotAllFitSomeAreServedAtOnceAndTheNearestInTime() {
        double[] road = IntStream.range(0, 2 * 1001)
                .mapToDouble(i -> i % 2 == 0 ? i / 2 * 3 % 1001 : 0)
                .toArray();
        PlainInstance instance = new PlainInstance(
                CoordinateMetric.plane(road),
                unitDemands(1000).withUnservedAllowed(),
                Fleet.ofCapacity(50).withMaxRoutes(1));

        Outcome hurried = SOLVER.solve(new Job(instance, Settings.of(1, 1)), Budget.ofTime(Duration.ZERO), recorder);

        assertThat(hurried.unserved()).hasSize(950);
        assertThat(Auditor.audit(instance, solve(instance, List.of(), 5_000).plan())
                        .cost())
                .isEqualTo(100);
    }

    @Test
    void aOneWayRingIsFollowedThoughNoStopCanBeServedAlone() {
        MatrixMetric.Builder ring = new MatrixMetric.Builder(40);
        for (int cell = 0; cell < 40 * 40; cell++) {
            ring.set(cell / 40, cell % 40, (cell / 40 + 7) % 40 == cell % 40 ? 1 : Double.POSITIVE_INFINITY);
        }
        PlainInstance instance = new PlainInstance(ring.build(), unitDemands(39), Fleet.UNLIMITED.withMaxDuration(40));

        assertThat(Auditor.audit(instance, solve(instance, List.of(), 5_000).plan())
                        .cost())
                .isEqualTo(40);
    }

    @Test
    void aStalePlanWithRepeatsGapsAndOverloadsIsRepaired() {
        PlainInstance instance = new PlainInstance(scattered(30), unitDemands(30), Fleet.ofCapacity(8));
        List<InitialRoute> stale = List.of(
                new InitialRoute(Route.of(IntStream.rangeClosed(1, 20).toArray()), 3),
                new InitialRoute(Route.of(2, 20, 21), 0));

        Plan plan = solve(instance, stale, 3_000).plan();

        assertThat(Auditor.audit(instance, plan.routes(), List.of(Route.of(1, 2, 3)))
                        .violations())
                .isEmpty();
    }

    @Test
    void aSolveWithNoTimeAtAllHasTheSavingsPlanOrWithoutGraceAnyPlan() {
        PlainInstance instance = new PlainInstance(scattered(500), unitDemands(500), Fleet.ofCapacity(20));
        Job job = new Job(instance, Settings.of(1, 1));
        Budget ample = Budget.ofWork(1_000_000);
        Plan savings = Savings.plan(SearchSpace.of(instance, ample).orElseThrow(), ample)
                .orElseThrow();

        Outcome graced = SOLVER.solve(job, Budget.of(Duration.ZERO, OptionalLong.empty(), () -> 0), recorder);
        Outcome bare =
                SOLVER.solve(job, Budget.of(Duration.ZERO, Duration.ZERO, OptionalLong.empty(), () -> 0), recorder);

        assertThat(graced.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat((double) instance.cost(graced.plan()))
                .isCloseTo((double) instance.cost(savings), withinPercentage(0.1));
        assertThat(Auditor.audit(instance, bare.plan()).isFeasible()).isTrue();
        assertThat(instance.cost(bare.plan())).isGreaterThan(instance.cost(savings));
    }

    @Test
    void aStallLimitEndsASolveThatHasStoppedImproving() {
        PlainInstance instance = new PlainInstance(scattered(30), unitDemands(30), Fleet.ofCapacity(8));
        Settings stalling =
                new Settings(1, 1, OptionalDouble.empty(), Optional.of(Duration.ofSeconds(1)), Optional.empty());
        AtomicLong clock = new AtomicLong();
        Budget budget = Budget.of(Duration.ofDays(1), OptionalLong.empty(), () -> clock.addAndGet(200_000));

        assertThat(SOLVER.solve(new Job(instance, stalling), budget, recorder).stopReason())
                .isEqualTo(StopReason.STALL_LIMIT);
        assertThat(budget.elapsed()).isBetween(Duration.ofSeconds(1), Duration.ofSeconds(10));
    }

    private Outcome solve(PlainInstance instance, List<InitialRoute> initial, long work) {
        return SOLVER.solve(new Job(instance, initial, Settings.of(1, 1)), Budget.ofWork(work), recorder);
    }

    /** Some instance that has a plan. One in six has long routes. */
    private static PlainInstance randomModel(SplittableRandom random) {
        boolean longRoutes = random.nextInt(6) == 0;
        int stops = longRoutes ? 450 : random.nextInt(20, 60);
        long unit = random.nextBoolean() ? 1 : 1L << 48;
        Stops needs = Stops.of(LongStream.rangeClosed(0, stops)
                .map(stop -> stop == 0 ? 0 : unit * random.nextInt(10))
                .toArray());
        long capacity = unit * (longRoutes ? 1100 : 25);
        if (random.nextInt(4) == 0) {
            needs = needs.withSplitDeliveries();
            capacity = longRoutes ? capacity : unit * random.nextInt(5, 25);
        }
        Fleet fleet = Fleet.ofCapacity(capacity);
        if (random.nextInt(3) == 0) {
            needs = needs.withServiceTimes(IntStream.rangeClosed(0, stops)
                    .mapToDouble(stop -> stop % 4 / 3.0)
                    .toArray());
            fleet = fleet.withMaxDuration(longRoutes ? 14_000 : 5_000);
        }
        if (random.nextInt(4) == 0) {
            needs = needs.withUnservedAllowed();
            fleet = fleet.withMaxRoutes(random.nextInt(1, 6));
        }
        fleet = random.nextInt(4) == 0 ? fleet.withOpenRoutes() : fleet;
        fleet = random.nextInt(4) == 0 ? fleet.withFixedCost(100.5) : fleet;
        return new PlainInstance(random.nextBoolean() ? scattered(stops) : oneWay(stops, random), needs, fleet);
    }

    private static Metric oneWay(int stops, SplittableRandom random) {
        Metric plane = scattered(stops);
        MatrixMetric.Builder matrix = new MatrixMetric.Builder(plane.size());
        for (int from = 0; from <= stops; from++) {
            for (int to = 0; to <= stops; to++) {
                boolean closed = from > 0 && to > 0 && random.nextInt(10) == 0;
                matrix.set(
                        from,
                        to,
                        closed ? Double.POSITIVE_INFINITY : plane.distance(from, to) * random.nextDouble(1, 1.5));
            }
        }
        return matrix.build();
    }

    private static Metric scattered(int stops) {
        return CoordinateMetric.plane(
                new SplittableRandom(stops).doubles(2L * stops + 2, 0, 1000).toArray());
    }

    private static Stops unitDemands(int stops) {
        return Stops.of(LongStream.rangeClosed(0, stops).map(Long::signum).toArray());
    }
}
