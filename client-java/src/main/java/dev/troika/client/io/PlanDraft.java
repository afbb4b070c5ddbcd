package dev.troika.client.io;

import static dev.troika.client.io.Messages.quote;

import dev.troika.v1.Instance;
import dev.troika.v1.PlannedRoute;
import dev.troika.v1.Result;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A plan being read, visit by visit, whatever its format. */
final class PlanDraft {
    /** In place of a quantity: the visit delivers all that the stop needs. */
    static final long WHOLE_DEMAND = -1;

    final Source source;
    final Instance instance;

    private final int locationCount;
    private final List<PlannedRoute> routes = new ArrayList<>();
    private final List<String> unknownStops = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final PlannedRoute.Builder route = PlannedRoute.newBuilder();
    private @Nullable IdIndex ids;
    private OptionalDouble statedCost = OptionalDouble.empty();
    private Result proof = Result.getDefaultInstance();
    private boolean hasPartialVisit;
    private boolean isBackAtDepot;
    private int unknownBeforeRoute;

    PlanDraft(Source source, Instance instance) {
        this.source = source;
        this.instance = instance;
        locationCount = Locations.count(instance);
    }

    /** The location with this id, or {@link IdIndex#ABSENT}. */
    int locationOf(String id) {
        if (ids == null) {
            ids = new IdIndex(instance.getStops().getIdsList());
        }
        return instance.getStops().getIdsCount() > 0 ? ids.find(id) : locationNumbered(id);
    }

    /** The location with this number, or {@link IdIndex#ABSENT}. */
    int locationNumbered(String text) {
        double number = Numbers.parse(text);
        return number >= 0 && number < locationCount && number == Math.rint(number) ? (int) number : IdIndex.ABSENT;
    }

    /** A quantity as people write it, in the instance's whole units. */
    long units(BigDecimal quantity, long line) throws FileException {
        int decimals = instance.getStops().getDemandDecimals();
        long units = Quantities.units(quantity, decimals);
        if (units < 0) {
            throw source.fault(
                    line,
                    "the quantity " + quote(quantity.toString()) + " must be 0 or more, fit in 63 bits and, like the"
                            + " demands, have at most " + decimals + " decimals");
        }
        return units;
    }

    /** Adds a visit to the current route. The depot may be listed at either end. */
    void visit(String label, int location, long quantity) throws FileException {
        if (location == IdIndex.ABSENT) {
            unknownStops.add(Messages.printable(label));
        } else if (location == 0) {
            isBackAtDepot = route.getStopsCount() > 0;
        } else if (isBackAtDepot) {
            throw source.fault("a route returns to the depot before " + quote(label) + "; make it two routes");
        } else {
            long demand = Quantities.demand(instance, location);
            hasPartialVisit |= quantity != WHOLE_DEMAND && quantity != demand;
            route.addStops(location).addQuantities(quantity == WHOLE_DEMAND ? demand : quantity);
        }
    }

    /** Marks the current route as driven up to its latest visit. */
    void lock() {
        route.setLockedCount(route.getStopsCount());
        if (unknownStops.size() > unknownBeforeRoute) {
            warn("the instance lacks a stop that a locked visit has served, so that route's load and time are"
                    + " understated; keep served stops in the list");
        }
    }

    void endRoute() {
        if (route.getStopsCount() > 0) {
            routes.add((hasPartialVisit ? route : route.clearQuantities()).build());
        }
        route.clear();
        hasPartialVisit = false;
        isBackAtDepot = false;
        unknownBeforeRoute = unknownStops.size();
    }

    void setStatedCost(double cost) {
        statedCost = OptionalDouble.of(cost);
    }

    /** Keeps the lower bound and the certificate of a result. */
    void setProof(Result result) {
        proof = result;
    }

    void warn(String text) {
        warnings.add(Messages.at(source.name(), text));
    }

    PlanFile finish() {
        return new PlanFile(routes, unknownStops, statedCost, proof, List.copyOf(warnings));
    }
}
