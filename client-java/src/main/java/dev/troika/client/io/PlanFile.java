package dev.troika.client.io;

import dev.troika.v1.Instance;
import dev.troika.v1.PlannedRoute;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Routes read from a .sol file, a result in JSON or a CSV of visits, to be checked or to start a solve from. Visits
 * are matched to the instance by id wherever the file has ids, so a plan outlives changes to the stops.
 */
public final class PlanFile {
    private final List<PlannedRoute> routes;
    private final List<String> unknownStops;
    private final OptionalDouble statedCost;
    private final List<String> warnings;

    PlanFile(List<PlannedRoute> routes, List<String> unknownStops, OptionalDouble statedCost, List<String> warnings) {
        this.routes = List.copyOf(routes);
        this.unknownStops = List.copyOf(unknownStops);
        this.statedCost = statedCost;
        this.warnings = List.copyOf(warnings);
    }

    /** Reads a plan for the given instance. The content tells the format. */
    public static PlanFile read(Path file, Instance instance) throws FileException {
        return Reading.withinHeap(file.toString(), () -> read(Source.of(file), instance));
    }

    private static PlanFile read(Source source, Instance instance) throws FileException {
        PlanDraft plan = new PlanDraft(source, instance);
        if (source.isJson()) {
            PlanJson.read(plan);
        } else if (SolFormat.recognises(source)) {
            SolFormat.read(plan);
        } else {
            VisitsCsv.read(plan);
        }
        return plan.finish();
    }

    /** The routes, none of them empty. One has quantities only if some visit delivers other than the whole demand. */
    public List<PlannedRoute> routes() {
        return routes;
    }

    /** The ids or numbers, safe to print, of visits to stops that the instance lacks. The routes leave them out. */
    public List<String> unknownStops() {
        return unknownStops;
    }

    /** The cost that the file claims, if it claims one. */
    public OptionalDouble statedCost() {
        return statedCost;
    }

    /** What was left unused, each with its place and safe to print. */
    public List<String> warnings() {
        return warnings;
    }
}
