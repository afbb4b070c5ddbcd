package dev.troika.client.io;

import static dev.troika.client.io.Messages.quote;

import dev.troika.v1.DistanceRule;
import dev.troika.v1.Instance;
import dev.troika.v1.Matrix;
import dev.troika.v1.Rounding;
import dev.troika.v1.SolveRequest;
import dev.troika.v1.Stops;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance being read, its locations still in the file's order, and the steps that every format ends with. */
final class Draft {
    static final String DEMANDS = "stops.demands";
    static final String SERVICE_TIMES = "stops.service_times";
    static final String CAPACITY = "fleet.capacity";
    private static final int LONGEST_NAME = 200;

    final Source source;
    final ReadOptions options;
    final SolveRequest.Builder request = SolveRequest.newBuilder();
    final Instance.Builder instance = Instance.newBuilder();
    final Places places = new Places();

    private final List<String> warnings = new ArrayList<>();
    private final List<String> skippedLines = new ArrayList<>();
    private int depot;

    Draft(Source source, ReadOptions options) {
        this.source = source;
        this.options = options;
    }

    void warn(String place, String text) {
        warnings.add(Messages.at(place, text));
    }

    void skip(int line) {
        skippedLines.add(Integer.toString(line));
    }

    void setName(String name) {
        instance.setName(Messages.shorten(name, LONGEST_NAME));
    }

    /** Sets the depot's row, once the ids are known: the caller's choice if there is one, or else the file's. */
    int chooseDepot(Reading<Integer> filesChoice) throws FileException {
        String id = options.depot();
        depot = id == null ? filesChoice.run() : new IdIndex(instance.getStops().getIdsList()).find(id);
        if (id != null && depot == IdIndex.ABSENT) {
            throw source.fault("no stop has the id " + quote(id) + " that was given for the depot (--depot)");
        }
        return depot;
    }

    /** Scales demands and capacity by one power of ten, so that both become whole numbers exactly. */
    void setDemands(List<BigDecimal> demands, @Nullable BigDecimal filesCapacity) throws FileException {
        BigDecimal capacity = options.capacity() == null ? filesCapacity : options.capacity();
        int decimals = capacity == null ? 0 : Quantities.decimals(capacity);
        for (BigDecimal demand : demands) {
            decimals = Math.max(decimals, Quantities.decimals(demand));
        }
        decimals = Math.min(decimals, Quantities.MAX_DECIMALS);
        Stops.Builder stops = instance.getStopsBuilder().setDemandDecimals(decimals);
        for (int row = 0; row < demands.size(); row++) {
            long units = Quantities.units(demands.get(row), decimals);
            if (units < 0) {
                throw new FileException(places.ofRow(DEMANDS, row), unfit("demand", demands.get(row), decimals));
            }
            stops.addDemands(units);
        }
        if (capacity != null) {
            setCapacity(capacity);
        } else if (demands.stream().anyMatch(demand -> demand.signum() > 0)) {
            warn(source.name(), "there are demands but no capacity, so loads are unlimited; set one (--capacity)");
        }
    }

    void setCapacity(BigDecimal capacity) throws FileException {
        int decimals = instance.getStops().getDemandDecimals();
        long units = Quantities.units(capacity, decimals);
        if (units < 0) {
            throw new FileException(
                    places.locate(CAPACITY).orElse(source.name()), unfit("capacity", capacity, decimals));
        }
        instance.getFleetBuilder().setCapacity(units);
    }

    private static String unfit(String what, BigDecimal quantity, int decimals) {
        String subject = "the " + what + " " + quote(quantity.toString());
        return quantity.signum() < 0
                ? subject + " is negative; it must be 0 or more, since pickups are not supported"
                : subject + " does not fit a 63-bit number with " + decimals
                        + " decimals; round the demands and the capacity, or use another unit";
    }

    /** A demand at the depot usually means that the wrong row was taken for it. */
    void requireIdleDepot() throws FileException {
        Stops stops = instance.getStops();
        String subject = "the depot, " + quote(stops.getIds(depot)) + ", has ";
        if (stops.getDemandsCount() > 0 && stops.getDemands(depot) != 0) {
            throw new FileException(
                    places.ofRow(DEMANDS, depot), subject + "a demand; make it 0, or name the real depot (--depot)");
        }
        if (stops.getServiceTimesCount() > 0 && stops.getServiceTimes(depot) != 0) {
            throw new FileException(
                    places.ofRow(SERVICE_TIMES, depot),
                    subject + "a service time; make it 0 and take it off the duration limit instead");
        }
    }

    InstanceFile finish() throws FileException {
        if (!skippedLines.isEmpty()) {
            warn(
                    source.name(),
                    "lines that hold no stop are skipped: "
                            + Messages.list(skippedLines).replace("\"", ""));
        }
        readMatrices();
        applyRounding();
        DepotFirst order = new DepotFirst(depot);
        order.apply(instance);
        places.reorder(order);
        return new InstanceFile(request.setInstance(instance).build(), warnings, places);
    }

    private void readMatrices() throws FileException {
        Path costs = options.costMatrix();
        if (costs != null) {
            Matrix matrix = MatrixCsv.read(this, costs, "matrix");
            if (instance.hasCoordinates()) {
                instance.setPositions(instance.getCoordinates().toBuilder().clearRounding());
                places.move("coordinates", "positions");
            }
            instance.setMatrix(matrix);
        }
        Path durations = options.durationMatrix();
        if (durations != null) {
            instance.setDurationMatrix(MatrixCsv.read(this, durations, "duration_matrix"));
        }
    }

    private void applyRounding() {
        Rounding rounding = options.rounding();
        if (rounding == Rounding.ROUNDING_UNSPECIFIED) {
            return;
        }
        DistanceRule rule = instance.getCoordinates().getRule();
        if (!instance.hasCoordinates()) {
            warn(source.name(), "costs do not come from coordinates, so the rounding (--distances) has no effect");
        } else if (rule == DistanceRule.DISTANCE_RULE_TSPLIB_ATT || rule == DistanceRule.DISTANCE_RULE_TSPLIB_GEO) {
            warn(source.name(), "ATT and GEO distances are whole by definition, so --distances has no effect");
        } else if (rounding != Rounding.ROUNDING_NEAREST
                || instance.getCoordinates().getRounding() != Rounding.ROUNDING_UP) {
            // Asking for rounded distances leaves CEIL_2D rounding its own way.
            instance.getCoordinatesBuilder().setRounding(rounding);
        }
    }
}
