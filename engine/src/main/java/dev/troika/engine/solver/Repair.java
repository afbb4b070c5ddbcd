package dev.troika.engine.solver;

import dev.troika.engine.model.Budget;
import dev.troika.engine.model.Instance;
import dev.troika.engine.model.Plan;
import dev.troika.engine.search.RuinAndRecreate;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.Shedding;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Turns partial, stale or overloaded plans into feasible ones. */
final class Repair {
    /** The share of the budget for trying to serve every stop, when that is not required. */
    private static final double SHARE_FOR_ALL_STOPS = 0.3;

    /** The share of the budget for each try at doing without one more route. */
    private static final double SHARE_FOR_ONE_ROUTE = 0.1;

    private final SearchSpace space;
    private final Instance instance;
    private final SplittableRandom random;

    Repair(SearchSpace space, SplittableRandom random) {
        this.space = space;
        this.instance = space.instance();
        this.random = random;
    }

    /** Returns as soon as the plan is feasible. If the budget runs out first, the plan returned is not. */
    Plan mend(Plan plan, Budget budget) {
        Shedding shedding = new Shedding(instance, instance.stops()::isOptional);
        IntPredicate wanted = shedding.toFleetCapacity();
        RuinAndRecreate search = new RuinAndRecreate(space, plan.retaining(wanted), random.split());
        search.serve(wanted, budget);
        if (instance.stops().allowUnserved()) {
            search.restartFrom(shedding.toRouteLimits(search.repair(budget.share(SHARE_FOR_ALL_STOPS)), budget));
        }
        return search.repair(budget);
    }

    /** Empties routes of a feasible plan while their fixed costs pay for it. Annealing alone rarely does. */
    Plan saveRoutes(Plan plan, Budget budget) {
        long fewest = Math.max(1, instance.limits().routesFor(instance.stops().totalDemand()));
        Plan best = plan;
        while (instance.fleet().fixedCost() > 0 && best.routes().size() > fewest) {
            RuinAndRecreate search =
                    new RuinAndRecreate(space, best, best.routes().size() - 1, random.split());
            search.serve(best.served()::get, budget);
            Plan fewer = search.repair(budget.share(SHARE_FOR_ONE_ROUTE));
            if (budget.mustStop() || !instance.admits(fewer) || instance.cost(fewer) >= instance.cost(best)) {
                break;
            }
            best = fewer;
        }
        return best;
    }
}
