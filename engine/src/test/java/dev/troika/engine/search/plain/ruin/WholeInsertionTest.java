package dev.troika.engine.search.plain.ruin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.engine.metric.CoordinateMetric;
import dev.troika.engine.model.Fleet;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.Stops;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.search.Recount;
import dev.troika.engine.search.Sample;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The plans are so small that the insertion prices every place. */
class WholeInsertionTest {
    private static final int STOP = 5;
    private static final Plan START = Sample.inOrder(2, 2);
    private static final Plan FULL = Plan.of(Route.of(1, 2), Route.of(3, 4, STOP));

    @ParameterizedTest
    @EnumSource(Sample.class)
    void aStopGoesWhereCostAndPenaltiesRiseLeast(Sample sample) {
        for (int seed = 0; seed < 30; seed++) {
            RuinFixture fixture = new RuinFixture(sample.around(FULL, 0.6 + 0.02 * seed, seed), START);

            assertThat(insert(fixture, Insertion.ANY_PRICE)).isTrue();

            Plan plan = fixture.recounted();
            assertThat(Recount.visits(plan)).containsExactly(1, 2, 3, 4, STOP);
            assertThat(price(fixture, plan)).isEqualTo(leastPrice(fixture));
        }
    }

    @ParameterizedTest
    @EnumSource(Sample.class)
    void aStopGoesInOnlyBelowThePriceLimit(Sample sample) {
        RuinFixture fixture = new RuinFixture(sample.around(FULL, 1, 1), START);

        assertThat(insert(fixture, leastPrice(fixture))).isFalse();
        assertThat(fixture.recounted().routes()).containsExactlyInAnyOrderElementsOf(START.routes());
        assertThat(insert(fixture, leastPrice(fixture) + 1)).isTrue();
    }

    @Test
    void aStopThatFitsNoRouteOpensASpareOne() {
        PlainInstance instance =
                new PlainInstance(CoordinateMetric.plane(0, 0, 9, 0, 9, 1), Stops.of(0, 6, 6), Fleet.ofCapacity(6));
        RuinFixture fixture = new RuinFixture(Sample.space(instance), Plan.of(Route.of(1)), 2);

        fixture.rebuilding.insertion.insert(2, 6, Insertion.ANY_PRICE);

        assertThat(fixture.recounted().routes()).containsExactlyInAnyOrder(Route.of(1), Route.of(2));
    }

    @Test
    void aHugeStopIsNotPlacedBesideOneThatIsOnNoRoute() {
        long huge = (1L << 62) + 5;
        PlainInstance instance = new PlainInstance(
                CoordinateMetric.plane(0, 0, 9, 0, 90, 1, 90, 2), Stops.of(0, 1, huge, 1), Fleet.ofCapacity(huge + 1));
        RuinFixture fixture = new RuinFixture(Sample.space(instance), Plan.of(Route.of(1)));

        fixture.rebuilding.insertion.insert(2, huge, Insertion.ANY_PRICE);

        assertThat(Recount.visits(fixture.recounted())).containsExactly(1, 2);
    }

    private static boolean insert(RuinFixture fixture, long priceLimit) {
        return fixture.rebuilding.insertion.insert(STOP, fixture.instance.demand(STOP), priceLimit);
    }

    private static long leastPrice(RuinFixture fixture) {
        return Stream.of(
                        Plan.of(Route.of(STOP, 1, 2), Route.of(3, 4)),
                        Plan.of(Route.of(1, STOP, 2), Route.of(3, 4)),
                        Plan.of(Route.of(1, 2, STOP), Route.of(3, 4)),
                        Plan.of(Route.of(1, 2), Route.of(STOP, 3, 4)),
                        Plan.of(Route.of(1, 2), Route.of(3, STOP, 4)),
                        Plan.of(Route.of(1, 2), Route.of(3, 4, STOP)))
                .mapToLong(plan -> price(fixture, plan))
                .min()
                .orElseThrow();
    }

    private static long price(RuinFixture fixture, Plan plan) {
        return Recount.of(fixture.instance, plan).priceAbove(Recount.of(fixture.instance, START), fixture.penalties);
    }
}
