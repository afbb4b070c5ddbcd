package dev.troika.client.io;

import dev.troika.v1.Instance;
import dev.troika.v1.SolveRequest;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A routing problem read from VRPLIB, TSPLIB, a CSV of stops or proto JSON, with or without gzip. The content tells
 * the format. The depot becomes location 0, and the other stops keep their order and their ids.
 */
public final class InstanceFile {
    private final SolveRequest request;
    private final List<String> warnings;
    private final Places places;

    InstanceFile(SolveRequest request, List<String> warnings, Places places) {
        this.request = request;
        this.warnings = List.copyOf(warnings);
        this.places = places;
    }

    /** Reads a file, and any matrices that the options name. */
    public static InstanceFile read(Path file, ReadOptions options) throws FileException {
        return Reading.withinHeap(file.toString(), () -> read(Source.of(file), options));
    }

    /** Reads a stream to its end and leaves it open. Messages call it by the given name. */
    public static InstanceFile read(InputStream in, String name, ReadOptions options) throws FileException {
        return Reading.withinHeap(name, () -> read(Source.of(in, name), options));
    }

    private static InstanceFile read(Source source, ReadOptions options) throws FileException {
        Draft draft = new Draft(source, options);
        if (source.isJson()) {
            InstanceJson.read(draft);
        } else if (VrplibOutline.recognises(source)) {
            VrplibReader.read(draft);
        } else {
            StopsCsv.read(draft);
        }
        return draft.finish();
    }

    /** The problem. The engine may still refuse it; {@link #locate} then finds the line at fault. */
    public Instance instance() {
        return request.getInstance();
    }

    /** The problem as a request, with the parameters and initial routes of a file that held a whole request. */
    public SolveRequest request() {
        return request;
    }

    /** What was left unused or assumed, each with its place and safe to print. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Where a field of the request came from: "stops.csv:9" for {@code instance.stops.demands[7]}. For JSON, whose
     * paths are the request's own, it is the file's name. Empty for a field that no file gave.
     */
    public Optional<String> locate(String fieldPath) {
        return places.locate(fieldPath);
    }
}
