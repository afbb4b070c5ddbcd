package dev.troika.engine.search.plain.ruin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.engine.metric.CoordinateMetric;
import dev.troika.engine.metric.Metric;
import dev.troika.engine.model.Fleet;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.Stops;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.search.Recount;
import dev.troika.engine.search.Sample;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LoadExchangeTest {
    private static final CoordinateMetric TWO_TOWNS = CoordinateMetric.plane(0, 0, 9, 0, 9, 1, -9, 0, -9, 1, 9, 2);

    @Test
    void farStopsWhoseLoadsDifferByTheOverloadChangeRoutes() {
        RuinFixture fixture = twoRoutes(Stops.of(0, 6, 5, 4, 5, 0), Route.of(1, 2));

        assertThat(exchange(fixture, 0)).isTrue();

        assertThat(fixture.instance.admits(fixture.recounted())).isTrue();
    }

    @Test
    void twoStopsAreGivenForOneWhenNoSingleExchangeFits() {
        RuinFixture fixture = twoRoutes(Stops.of(0, 2, 2, 3, 6, 7), Route.of(1, 2, 5));

        assertThat(exchange(fixture, 0)).isTrue();

        assertThat(fixture.instance.admits(fixture.recounted())).isTrue();
    }

    @Test
    void nothingChangesWhenEveryExchangeCostsTooMuch() {
        RuinFixture fixture = twoRoutes(Stops.of(0, 5, 5, 5, 5, 0), Route.of(1, 2));
        Plan before = fixture.recounted();

        assertThat(exchange(fixture, -1)).isFalse();

        assertThat(fixture.recounted()).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource(Sample.class)
    void packingFillsAFleetThatHasNoRoomToSpare(Sample sample) {
        Plan start = Sample.inOrder(4, 10);
        Metric metric = sample.around(start, 1, 1).instance().metric();
        // Stop s weighs s, so the four routes hold 820 in all.
        PlainInstance instance =
                new PlainInstance(metric, Stops.of(LongStream.rangeClosed(0, 40).toArray()), Fleet.ofCapacity(205));
        RuinFixture fixture = new RuinFixture(Sample.space(instance), start);
        FleetPacking packing = new FleetPacking(fixture.space, fixture.rebuilding, fixture.penalties, fixture.draws);

        for (int round = 0; round < 30; round++) {
            packing.force(1);
            assertThat(Recount.visits(fixture.recounted())).isEqualTo(Recount.visits(start));
        }
        assertThat(fixture.routes.overload()).isZero();
    }

    private static RuinFixture twoRoutes(Stops stops, Route first) {
        PlainInstance instance = new PlainInstance(TWO_TOWNS, stops, Fleet.ofCapacity(10));
        RuinFixture fixture = new RuinFixture(Sample.space(instance), Plan.of(first, Route.of(3, 4)));
        fixture.penalties.insist(fixture.routes, 100);
        return fixture;
    }

    private static boolean exchange(RuinFixture fixture, double limit) {
        return new LoadExchange(fixture.space, fixture.rebuilding, fixture.penalties, fixture.draws)
                .tryBetween(fixture.routes.route(1), fixture.routes.route(3), limit);
    }
}
