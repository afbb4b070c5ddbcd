package dev.troika.engine.search.plain.ruin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.troika.engine.metric.CoordinateMetric;
import dev.troika.engine.model.Fleet;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.Stops;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.search.Sample;
import org.junit.jupiter.api.Test;

class SlackPriceTest {
    private static final PlainInstance INSTANCE = new PlainInstance(
            CoordinateMetric.plane(0, 0, 90, 0, 90, 1, 91, 0, 1, 1),
            Stops.of(0, 36, 28, 36, 10),
            Fleet.ofCapacity(100));

    private final RuinFixture fixture =
            new RuinFixture(Sample.space(INSTANCE), Plan.of(Route.of(1, 2), Route.of(3), Route.of(4)));
    private final SlackPrice slack = new SlackPrice(fixture.space);

    @Test
    void spreadingTheRoomOverRoutesRaisesThePayments() {
        move(4, 2);
        fixture.working.commit();
        move(4, 3);

        // Rooms of 26 and 64 become 36 and 54.
        assertThat(slack.riseBy(fixture.working.uncommitted()))
                .isCloseTo(0.6 + Math.sqrt(0.54) - Math.sqrt(0.26) - 0.8, within(1e-9))
                .isPositive();
    }

    @Test
    void aClosedRoutePaysNothing() {
        move(3, 2);

        // Rooms of 36 and 64 become none, in one route.
        assertThat(slack.riseBy(fixture.working.uncommitted()))
                .isCloseTo(-0.6 - 0.8 - RuinTuning.STANDARD.slack().forRoute(), within(1e-9));
    }

    @Test
    void roomIsDearerFarFromTheDepotAndFreeInAColdSearch() {
        assertThat(slack.at(1, 1)).isGreaterThan(slack.at(4, 1));
        assertThat(slack.at(1, 0.1)).isZero();
    }

    private void move(int stop, int after) {
        fixture.working.remove(stop);
        fixture.working.insert(stop, after, INSTANCE.demand(stop));
    }
}
