package dev.troika.client.io;

import static dev.troika.client.io.Messages.quote;
import static java.util.stream.Collectors.joining;

import dev.troika.v1.Coordinates;
import dev.troika.v1.DistanceRule;
import dev.troika.v1.Fleet;
import dev.troika.v1.Rounding;
import dev.troika.v1.Stops;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads VRPLIB and TSPLIB instances, as specified in Reinelt's TSPLIB 95 and extended by CVRPLIB. */
final class VrplibReader {
    private static final Set<String> KEYWORDS = Set.of(
            "NAME",
            "TYPE",
            "DIMENSION",
            "CAPACITY",
            "VEHICLES",
            "DISTANCE",
            "SERVICE_TIME",
            "EDGE_WEIGHT_TYPE",
            "EDGE_WEIGHT_FORMAT",
            "NODE_COORD_TYPE",
            "DISPLAY_DATA_TYPE");
    private static final Set<String> SECTIONS = Set.of(
            "NODE_COORD_SECTION",
            "EDGE_WEIGHT_SECTION",
            "DISPLAY_DATA_SECTION",
            "DEMAND_SECTION",
            "SERVICE_TIME_SECTION",
            "DEPOT_SECTION");

    /** Words by which an unknown keyword shows that it changes the problem, and does not merely describe it. */
    private static final Pattern CONSTRAINT = Pattern.compile("(^|_)(MAX|MIN|LIMIT|CAPACIT|VEHICLE|TRUCKS|SALESMEN"
            + "|DEPOTS|WINDOW|DURATION|DISTANCE|SERVICE|SPEED|SCALE|THRESHOLD|FIXED|PICKUP|BACKHAUL|ENERGY|EDGE_DATA)");

    private enum Problem {
        CVRP,
        ACVRP,
        DCVRP,
        ADCVRP,
        VRP,
        OVRP,
        TSP,
        ATSP
    }

    private enum Weights {
        EUC_2D(DistanceRule.DISTANCE_RULE_EUCLIDEAN, 2, Rounding.ROUNDING_NEAREST),
        EUC_3D(DistanceRule.DISTANCE_RULE_EUCLIDEAN, 3, Rounding.ROUNDING_NEAREST),
        CEIL_2D(DistanceRule.DISTANCE_RULE_EUCLIDEAN, 2, Rounding.ROUNDING_UP),
        MAN_2D(DistanceRule.DISTANCE_RULE_MANHATTAN, 2, Rounding.ROUNDING_NEAREST),
        MAN_3D(DistanceRule.DISTANCE_RULE_MANHATTAN, 3, Rounding.ROUNDING_NEAREST),
        MAX_2D(DistanceRule.DISTANCE_RULE_MAXIMUM, 2, Rounding.ROUNDING_NEAREST),
        MAX_3D(DistanceRule.DISTANCE_RULE_MAXIMUM, 3, Rounding.ROUNDING_NEAREST),
        ATT(DistanceRule.DISTANCE_RULE_TSPLIB_ATT, 2, Rounding.ROUNDING_UNSPECIFIED),
        GEO(DistanceRule.DISTANCE_RULE_TSPLIB_GEO, 2, Rounding.ROUNDING_UNSPECIFIED),
        EXPLICIT(DistanceRule.DISTANCE_RULE_UNSPECIFIED, 2, Rounding.ROUNDING_UNSPECIFIED);

        final DistanceRule rule;
        final int dimension;
        final Rounding rounding;

        Weights(DistanceRule rule, int dimension, Rounding rounding) {
            this.rule = rule;
            this.dimension = dimension;
            this.rounding = rounding;
        }
    }

    private final Draft draft;
    private final Source source;
    private final VrplibOutline outline;
    private final Problem problem;
    private final int size;
    private final VrplibNodes nodes;

    private VrplibReader(Draft draft) throws FileException {
        this.draft = draft;
        source = draft.source;
        outline = new VrplibOutline(source);
        refuseUnsupported();
        VrplibOutline.Keyword type = outline.keyword("TYPE");
        problem = type == null ? Problem.CVRP : oneOf(type, Problem.values());
        size = count(outline.requireKeyword("DIMENSION"));
        nodes = new VrplibNodes(source, outline, size);
    }

    static void read(Draft draft) throws FileException {
        new VrplibReader(draft).read();
    }

    private void read() throws FileException {
        VrplibOutline.Keyword name = outline.keyword("NAME");
        draft.setName(name == null ? source.stem() : name.text());
        // Costs come first: once they are read, the file has shown that it holds as many nodes as it claims.
        readCosts();
        Stops.Builder stops = draft.instance.setLocationCount(size).getStopsBuilder();
        for (int node = 0; node < size; node++) {
            stops.addIds(nodes.id(node));
        }
        readDemands();
        readServiceTimes(draft.chooseDepot(this::depot));
        readFleet();
        draft.requireIdleDepot();
    }

    private void refuseUnsupported() throws FileException {
        for (VrplibOutline.Section section : outline.sections()) {
            if (!SECTIONS.contains(section.name())) {
                throw unsupported(section.name(), section.line());
            }
        }
        List<String> unknown = new ArrayList<>();
        for (VrplibOutline.Keyword keyword : outline.keywords()) {
            if (!KEYWORDS.contains(keyword.name())) {
                if (CONSTRAINT.matcher(keyword.name()).find()) {
                    throw unsupported(keyword.name(), keyword.line());
                }
                unknown.add(keyword.name());
            }
        }
        if (!unknown.isEmpty()) {
            draft.warn(source.name(), "unknown keywords are not used: " + Messages.list(unknown));
        }
    }

    private FileException unsupported(String name, int line) {
        return source.fault(line, quote(name) + " is not supported; remove it to plan without it");
    }

    private void readCosts() throws FileException {
        VrplibOutline.Section matrix = outline.section("EDGE_WEIGHT_SECTION");
        Weights weights = matrix != null && outline.keyword("EDGE_WEIGHT_TYPE") == null
                ? Weights.EXPLICIT
                : oneOf(outline.requireKeyword("EDGE_WEIGHT_TYPE"), Weights.values());
        if (matrix == null && weights != Weights.EXPLICIT) {
            VrplibOutline.Section section = outline.requireSection("NODE_COORD_SECTION");
            draft.instance.setCoordinates(coordinates("coordinates", section, weights.dimension)
                    .setRule(weights.rule)
                    .setRounding(weights.rounding));
            return;
        }
        readMatrix(outline.requireSection("EDGE_WEIGHT_SECTION"));
        if (weights != Weights.EXPLICIT) {
            draft.warn(source.name(), "costs come from EDGE_WEIGHT_SECTION, not from the " + weights + " rule");
        }
        readPositions(weights.rule);
    }

    private void readMatrix(VrplibOutline.Section section) throws FileException {
        VrplibMatrix format = oneOf(outline.requireKeyword("EDGE_WEIGHT_FORMAT"), VrplibMatrix.values());
        draft.instance.setMatrix(format.read(source, outline.words(section), nodes, size));
        draft.places.add("matrix", source.place(section.line()));
    }

    private void readPositions(DistanceRule rule) throws FileException {
        VrplibOutline.Section section = outline.section("NODE_COORD_SECTION");
        if (section == null) {
            section = outline.section("DISPLAY_DATA_SECTION");
        }
        if (section != null) {
            draft.instance.setPositions(coordinates("positions", section, nodes.width(section) == 3 ? 3 : 2)
                    .setRule(rule));
        }
    }

    private Coordinates.Builder coordinates(String field, VrplibOutline.Section section, int dimension)
            throws FileException {
        VrplibNodes.Column<double[]> column = nodes.numbers(section, dimension);
        draft.places.add(field, source.name(), column.lines, dimension);
        Coordinates.Builder coordinates = Coordinates.newBuilder().setDimension(dimension);
        Arrays.stream(column.values).forEach(coordinates::addValues);
        return coordinates;
    }

    private void readDemands() throws FileException {
        VrplibOutline.Keyword capacity = outline.keyword("CAPACITY");
        if (capacity != null && draft.options.capacity() == null) {
            draft.places.add(Draft.CAPACITY, source.place(capacity.line()));
        }
        List<BigDecimal> demands = List.of();
        if (!isTour() || outline.section("DEMAND_SECTION") != null) {
            VrplibNodes.Column<List<BigDecimal>> column = nodes.exactNumbers(outline.requireSection("DEMAND_SECTION"));
            draft.places.add(Draft.DEMANDS, source.name(), column.lines, 1);
            demands = column.values;
        }
        draft.setDemands(demands, capacity == null ? null : number(capacity));
    }

    private int depot() throws FileException {
        VrplibOutline.Section section = outline.section("DEPOT_SECTION");
        if (section == null && !isTour()) {
            draft.warn(source.name(), "there is no DEPOT_SECTION, so node " + nodes.id(0) + " is the depot");
        }
        return section == null ? 0 : nodes.depot(section);
    }

    private void readServiceTimes(int depot) throws FileException {
        VrplibOutline.Section section = outline.section("SERVICE_TIME_SECTION");
        VrplibOutline.Keyword keyword = outline.keyword("SERVICE_TIME");
        Stops.Builder stops = draft.instance.getStopsBuilder();
        if (section != null && keyword != null) {
            throw source.fault(keyword.line(), "both SERVICE_TIME and SERVICE_TIME_SECTION are given; keep one");
        } else if (section != null) {
            VrplibNodes.Column<double[]> column = nodes.numbers(section, 1);
            Arrays.stream(column.values).forEach(stops::addServiceTimes);
            draft.places.add(Draft.SERVICE_TIMES, source.name(), column.lines, 1);
        } else if (keyword != null) {
            double time = number(keyword).doubleValue();
            IntStream.range(0, size).forEach(node -> stops.addServiceTimes(node == depot ? 0 : time));
            draft.places.add(Draft.SERVICE_TIMES, source.place(keyword.line()));
        }
    }

    private void readFleet() throws FileException {
        Fleet.Builder fleet = draft.instance.getFleetBuilder().setOpenRoutes(problem == Problem.OVRP);
        VrplibOutline.Keyword vehicles = outline.keyword("VEHICLES");
        if (vehicles != null) {
            fleet.setMaxRoutes(count(vehicles));
            draft.places.add("fleet.max_routes", source.place(vehicles.line()));
        } else if (isTour()) {
            fleet.setMaxRoutes(1);
        }
        VrplibOutline.Keyword distance = outline.keyword("DISTANCE");
        if (distance != null) {
            fleet.setMaxDuration(number(distance).doubleValue());
            draft.places.add("fleet.max_duration", source.place(distance.line()));
        }
    }

    private boolean isTour() {
        return problem == Problem.TSP || problem == Problem.ATSP;
    }

    private <E extends Enum<E>> E oneOf(VrplibOutline.Keyword keyword, E[] supported) throws FileException {
        for (E choice : supported) {
            if (choice.name().equals(keyword.value())) {
                return choice;
            }
        }
        throw wrongValue(
                keyword,
                "supported; use one of " + Stream.of(supported).map(E::name).collect(joining(", ")));
    }

    private BigDecimal number(VrplibOutline.Keyword keyword) throws FileException {
        BigDecimal number = Numbers.parseExactly(keyword.value());
        if (number == null || number.signum() < 0) {
            throw wrongValue(keyword, "a number of 0 or more");
        }
        return number;
    }

    private int count(VrplibOutline.Keyword keyword) throws FileException {
        double count = Numbers.parse(keyword.value());
        if (count < 1 || count > Integer.MAX_VALUE || count != Math.rint(count)) {
            throw wrongValue(keyword, "a whole number from 1 to " + Integer.MAX_VALUE);
        }
        return (int) count;
    }

    private FileException wrongValue(VrplibOutline.Keyword keyword, String expected) {
        return source.fault(keyword.line(), keyword.name() + " " + quote(keyword.text()) + " is not " + expected);
    }
}
