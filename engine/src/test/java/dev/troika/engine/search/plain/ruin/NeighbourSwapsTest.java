package dev.troika.engine.search.plain.ruin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.engine.metric.CoordinateMetric;
import dev.troika.engine.model.Fleet;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.Stops;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.search.Sample;
import org.junit.jupiter.api.Test;

class NeighbourSwapsTest {
    @Test
    void twoFullRoutesSwapTheStopsThatLieBesideTheOther() {
        PlainInstance instance = new PlainInstance(
                CoordinateMetric.plane(0, 0, 90, 0, 91, 0, 92, 0, 0, 93, 0, 90, 0, 91, 0, 92, 93, 0),
                Stops.of(0, 100, 200, 700, 50, 260, 330, 410, 50),
                Fleet.ofCapacity(1050));
        RuinFixture fixture =
                new RuinFixture(Sample.space(instance), Plan.of(Route.of(1, 2, 3, 4), Route.of(5, 6, 7, 8)));
        StopWindow window = new StopWindow(fixture.space, fixture.draws);

        new NeighbourSwaps(fixture.space, fixture.rebuilding, fixture.penalties, window, fixture.draws).run(0);

        assertThat(instance.cost(fixture.recounted()))
                .isEqualTo(instance.cost(Plan.of(Route.of(1, 2, 3, 8), Route.of(5, 6, 7, 4))));
    }
}
