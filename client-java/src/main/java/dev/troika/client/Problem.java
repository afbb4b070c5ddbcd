package dev.troika.client;

import dev.troika.v1.Coordinates;
import dev.troika.v1.DistanceRule;
import dev.troika.v1.Instance;
import dev.troika.v1.Matrix;
import dev.troika.v1.Oracle;
import dev.troika.v1.PlannedRoute;
import dev.troika.v1.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to solve: an instance, where its costs come from, and any plan to start from. Location 0 is the depot. */
public final class Problem {
    /** The instance as it is sent, with a placeholder for each streamed matrix. */
    final Instance instance;
    /** In the order in which they are sent. */
    final List<StreamedMatrix> matrices;

    final List<PlannedRoute> initialRoutes;
    final @Nullable DistanceOracle oracle;
    final int oracleThreads;

    private Problem(Instance instance, List<StreamedMatrix> matrices, Builder builder) {
        this.instance = instance;
        this.matrices = matrices;
        this.initialRoutes = builder.initialRoutes;
        this.oracle = instance.hasOracle() ? builder.oracle : null;
        this.oracleThreads = builder.oracleThreads;
    }

    public static Problem of(Instance instance) {
        return builder(instance).build();
    }

    public static Builder builder() {
        return builder(Instance.getDefaultInstance());
    }

    /** A builder that starts from an instance, such as one read from a file. */
    public static Builder builder(Instance instance) {
        return new Builder(instance);
    }

    /**
     * Sets the fields of {@link Instance}, whose comments give their ranges. Per-location arguments include the
     * depot. Of matrix, coordinates and oracle, the last one given supplies the costs.
     */
    public static final class Builder {
        private final Instance.Builder instance;
        private @Nullable StreamedMatrix costs;
        private @Nullable StreamedMatrix durations;
        private @Nullable DistanceOracle oracle;
        private int oracleThreads = 1;
        private List<PlannedRoute> initialRoutes = List.of();

        private Builder(Instance start) {
            instance = start.toBuilder();
        }

        public Builder name(String name) {
            instance.setName(name);
            return this;
        }

        /** Costs by origin, then destination. The array is not copied: leave it unchanged while it is in use. */
        public Builder matrix(double[][] rows) {
            costs = StreamedMatrix.of(rows, "matrix");
            instance.setMatrix(costs.placeholder());
            return this;
        }

        /** Costs that are unrounded Euclidean distances between the points. */
        public Builder coordinates(double[][] points) {
            return coordinates(points, DistanceRule.DISTANCE_RULE_EUCLIDEAN, Rounding.ROUNDING_NONE);
        }

        public Builder coordinates(double[][] points, DistanceRule rule, Rounding rounding) {
            instance.setCoordinates(pack(points, "coordinates").setRule(rule).setRounding(rounding));
            return this;
        }

        /** Directed costs that the engine asks for as it needs them. */
        public Builder oracle(int locations, DistanceOracle oracle) {
            return oracle(locations, oracle, Oracle.getDefaultInstance());
        }

        /** The terms declare symmetry, block sizes and a budget of cells. */
        public Builder oracle(int locations, DistanceOracle oracle, Oracle terms) {
            this.oracle = oracle;
            instance.setLocationCount(locations).setOracle(terms);
            return this;
        }

        /** Lets this many threads call the oracle at once. */
        public Builder oracleThreads(int threads) {
            if (threads < 1) {
                throw InvalidInputException.at("oracleThreads", "is " + threads + "; give 1 or more");
            }
            oracleThreads = threads;
            return this;
        }

        /** Where the locations of a matrix or an oracle lie, for drawing and to save oracle cells. */
        public Builder positions(double[][] points, DistanceRule rule) {
            instance.setPositions(pack(points, "positions").setRule(rule));
            return this;
        }

        /** Travel times, when they differ from the costs. Like the cost matrix, the array is not copied. */
        public Builder durations(double[][] rows) {
            durations = StreamedMatrix.of(rows, "durations");
            instance.setDurationMatrix(durations.placeholder());
            return this;
        }

        public Builder speed(double costPerTime) {
            instance.setSpeed(costPerTime);
            return this;
        }

        public Builder demands(long... demands) {
            Arrays.stream(demands).forEach(instance.getStopsBuilder().clearDemands()::addDemands);
            return this;
        }

        public Builder ids(List<String> ids) {
            instance.getStopsBuilder().clearIds().addAllIds(ids);
            return this;
        }

        public Builder serviceTimes(double... times) {
            Arrays.stream(times).forEach(instance.getStopsBuilder().clearServiceTimes()::addServiceTimes);
            return this;
        }

        public Builder splitDeliveries(boolean allowed) {
            instance.getStopsBuilder().setSplitDeliveries(allowed);
            return this;
        }

        public Builder allowUnserved(boolean allowed) {
            instance.getStopsBuilder().setAllowUnserved(allowed);
            return this;
        }

        public Builder capacity(long capacity) {
            instance.getFleetBuilder().setCapacity(capacity);
            return this;
        }

        public Builder maxRoutes(int routes) {
            instance.getFleetBuilder().setMaxRoutes(routes);
            return this;
        }

        public Builder maxDuration(double duration) {
            instance.getFleetBuilder().setMaxDuration(duration);
            return this;
        }

        public Builder fixedCost(double costPerRoute) {
            instance.getFleetBuilder().setFixedCost(costPerRoute);
            return this;
        }

        public Builder openRoutes(boolean open) {
            instance.getFleetBuilder().setOpenRoutes(open);
            return this;
        }

        /** A plan for a solve to start from, with any visits that are locked. */
        public Builder initialRoutes(List<PlannedRoute> routes) {
            initialRoutes = List.copyOf(routes);
            return this;
        }

        /** Checks what the engine cannot see, and leaves all other validation to it. */
        public Problem build() {
            if (instance.hasOracle() && oracle == null) {
                throw InvalidInputException.at("instance.oracle", "has no callback; give one, or a matrix");
            }
            Instance.Builder sent = instance.clone();
            List<StreamedMatrix> matrices =
                    Stream.concat(streamCosts(sent), streamDurations(sent)).toList();
            return new Problem(sent.build(), matrices, this);
        }

        private Stream<StreamedMatrix> streamCosts(Instance.Builder sent) {
            StreamedMatrix matrix = toStream(sent, sent.getMatrix(), costs, "instance.matrix");
            if (matrix != null) {
                sent.setMatrix(matrix.placeholder());
            }
            return Stream.ofNullable(matrix);
        }

        private Stream<StreamedMatrix> streamDurations(Instance.Builder sent) {
            StreamedMatrix matrix = toStream(sent, sent.getDurationMatrix(), durations, "instance.duration_matrix");
            if (matrix != null) {
                sent.setDurationMatrix(matrix.placeholder());
            }
            return Stream.ofNullable(matrix);
        }

        /** What to stream for a matrix of the instance, if anything. Streaming fixes the location count. */
        private static @Nullable StreamedMatrix toStream(
                Instance.Builder sent, Matrix stated, @Nullable StreamedMatrix rows, String field) {
            int declared = sent.getLocationCount();
            StreamedMatrix matrix = stated.getStreamed()
                    ? rows
                    : StreamedMatrix.ifLarge(stated, declared).orElse(null);
            if (matrix == null) {
                if (stated.getStreamed()) {
                    throw InvalidInputException.at(field + ".streamed", "is set; give the values instead");
                }
                return null;
            }
            if (declared != 0 && declared != matrix.locations()) {
                throw InvalidInputException.at(field, "has " + matrix.locations() + " rows; give " + declared);
            }
            sent.setLocationCount(matrix.locations());
            return matrix;
        }

        private static Coordinates.Builder pack(double[][] points, String field) {
            int dimension = points.length == 0 ? 0 : points[0].length;
            Coordinates.Builder packed = Coordinates.newBuilder().setDimension(dimension);
            Rows.flatten(points, points.length, dimension, field, packed::addValues);
            return packed;
        }
    }
}
