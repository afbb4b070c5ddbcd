package dev.troika.client.io;

import dev.troika.v1.Instance;
import dev.troika.v1.Result;
import dev.troika.v1.Route;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The headline facts of a result, in the words that the picture and the report share. */
final class Summary {
    private Summary() {}

    static String title(Instance instance) {
        return instance.getName().isBlank() ? "Route plan" : instance.getName();
    }

    /** Each figure under its name, in the order of showing. */
    static Map<String, String> figures(Result result) {
        Map<String, String> figures = new LinkedHashMap<>();
        if (result.hasCost()) {
            figures.put("Cost", Numbers.readable(result.getCost()));
            figures.put("Routes", Numbers.readable(result.getRoutesCount()));
            figures.put("Visits", Numbers.readable(visits(result)));
        }
        if (result.getUnservedCount() > 0) {
            figures.put(result.hasCost() ? "Unserved" : "Stops at fault", Numbers.readable(result.getUnservedCount()));
        }
        if (result.hasLowerBound()) {
            figures.put("Lower bound", Numbers.readable(result.getLowerBound()));
        }
        if (result.hasGap()) {
            figures.put("Gap", String.format(Locale.ROOT, "%.2f%%", 100 * result.getGap()));
        }
        return figures;
    }

    static int visits(Result result) {
        return result.getRoutesList().stream().mapToInt(Route::getStopsCount).sum();
    }

    static String count(int count, String noun) {
        return Numbers.readable(count) + " " + noun + (count == 1 ? "" : "s");
    }
}
