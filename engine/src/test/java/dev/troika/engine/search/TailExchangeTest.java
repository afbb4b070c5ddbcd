package dev.troika.engine.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.engine.metric.CoordinateMetric;
import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Fleet;
import dev.troika.engine.model.Instance;
import dev.troika.engine.model.Plan;
import dev.troika.engine.model.Route;
import dev.troika.engine.model.Stops;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TailExchangeTest {
    /** Stops 1 and 2 lie on an upper road, and 3 and 4 on a lower one. */
    private static final CoordinateMetric ROADS = CoordinateMetric.plane(0, 0, 10, 9, 20, 9, 10, -9, 20, -9);

    private static final Stops DEMANDS = Stops.of(0, 2, 2, 1, 1);

    @Test
    void crossedRoutesSwapTheirTails() {
        assertThat(cross(Fleet.ofCapacity(4), Plan.of(Route.of(1, 4), Route.of(3, 2)), 1, 3)
                        .routes())
                .containsExactlyInAnyOrder(Route.of(1, 2), Route.of(3, 4));
    }

    @Test
    void routesThatCrossInOppositeDirectionsJoinHeadToHead() {
        assertThat(cross(Fleet.ofCapacity(4), Plan.of(Route.of(1, 4), Route.of(2, 3)), 1, 2)
                        .routes())
                .containsExactlyInAnyOrder(Route.of(1, 2), Route.of(4, 3));
    }

    @Test
    void nothingIsExchangedThatWouldOverloadARoute() {
        Plan crossed = Plan.of(Route.of(1, 4), Route.of(3, 2));

        assertThat(cross(Fleet.ofCapacity(3).withOpenRoutes(), crossed, 1, 3).routes())
                .containsExactlyInAnyOrderElementsOf(crossed.routes());
    }

    private static Plan cross(Fleet fleet, Plan plan, int a, int b) {
        SearchSpace space = SearchSpace.of(new Instance(ROADS, DEMANDS, fleet), Budget.ofWork(1))
                .orElseThrow();
        Draft draft = new Draft(space, plan, 2);
        Dice dice = new Dice(new SplittableRandom(1));
        StringRemoval ruin = new StringRemoval(space, draft, new Backlog(space, dice), dice);
        new TailExchange(space, draft, ruin, dice)
                .crossBelow(a, b, draft.routes().arcCost(a) + draft.routes().arcCost(b));
        draft.commit();
        draft.snapshot().catchUp();
        return draft.snapshot().plan();
    }
}
