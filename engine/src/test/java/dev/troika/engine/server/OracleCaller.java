package dev.troika.engine.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.v1.EvaluateRequest;
import dev.troika.v1.EvaluateResponse;
import dev.troika.v1.Event;
import dev.troika.v1.Instance;
import dev.troika.v1.Oracle;
import dev.troika.v1.OracleQuery;
import dev.troika.v1.OracleReply;
import dev.troika.v1.PlannedRoute;
import dev.troika.v1.Result;
import dev.troika.v1.Route;
import dev.troika.v1.SolveInteractiveRequest;
import dev.troika.v1.SolveInteractiveResponse;
import dev.troika.v1.SolveRequest;
import dev.troika.v1.Stops;
import dev.troika.v1.Visit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** A caller that answers queries on a real stream, and holds the engine to its terms and its plans to the truth. */
final class OracleCaller {
    /** The true value of every cell. */
    interface Truth extends ToDoubleBiFunction<Integer, Integer> {}

    /** One profile's true cells, by row, and those that were asked for. */
    record Roads(Truth costs, Truth durations, BitSet asked) {}

    final Map<String, Roads> profiles = new HashMap<>();
    final List<Event> events = new ArrayList<>();
    long cells;
    int queries;

    /** Sends, spoils or withholds a right reply. */
    BiConsumer<Conversation, OracleReply> replying = OracleCaller::send;

    BiConsumer<Conversation, Event> onEvent = (conversation, event) -> {};
    Truth durations;

    private final SolveRequest request;
    private final Oracle terms;
    private final Truth costs;
    private final int size;
    private final BitSet asked = new BitSet();

    OracleCaller(SolveRequest request, Truth costs) {
        SolveRequest.Builder withRoutes = request.toBuilder();
        withRoutes.getParametersBuilder().setIncludeIncumbentRoutes(true);
        this.request = withRoutes.build();
        this.terms = request.getInstance().getOracle();
        this.costs = costs;
        this.durations = costs;
        this.size = Math.max(
                request.getInstance().getLocationCount(), request.getInstance().getRowCount());
    }

    OracleCaller withProfile(String name, Truth ownCosts, Truth ownDurations) {
        profiles.put(name, new Roads(ownCosts, ownDurations, new BitSet()));
        return this;
    }

    Roads roads(String profile) {
        return profile.isEmpty() ? new Roads(costs, durations, asked) : Objects.requireNonNull(profiles.get(profile));
    }

    static void send(Conversation conversation, OracleReply reply) {
        conversation.offer(
                SolveInteractiveRequest.newBuilder().setOracleReply(reply).build());
    }

    Result solve(TestServer server) {
        Conversation conversation = server.converse(Requests.begin(request));
        while (true) {
            SolveInteractiveResponse message = conversation.next();
            Event event = message.getEvent();
            if (message.hasOracleQuery()) {
                replying.accept(conversation, answer(message.getOracleQuery()));
            } else if (event.hasResult()) {
                return checked(event.getResult());
            } else {
                checkPlan(
                        event.getIncumbent().getRoutesList(),
                        event.getIncumbent().getCost());
                events.add(event);
                onEvent.accept(conversation, event);
            }
        }
    }

    /** Has some routes priced on the request's instance. */
    EvaluateResponse evaluate(TestServer server, List<PlannedRoute> routes) {
        Conversation conversation = server.converse(Requests.begin(EvaluateRequest.newBuilder()
                .setInstance(request.getInstance())
                .addAllRoutes(routes)
                .build()));
        SolveInteractiveResponse message = conversation.next();
        for (; message.hasOracleQuery(); message = conversation.next()) {
            replying.accept(conversation, answer(message.getOracleQuery()));
        }
        return message.getEvaluation();
    }

    private OracleReply answer(OracleQuery query) {
        OracleReply.Builder reply = OracleReply.newBuilder().setId(query.getId());
        Roads roads = roads(query.getProfile());
        List<Integer> fresh = new ArrayList<>();
        for (int from : query.getSourcesList()) {
            for (int to : query.getDestinationsList()) {
                fresh.add(cell(from, to));
                reply.addCosts(from == to ? Double.NaN : roads.costs().applyAsDouble(from, to));
                if (terms.getGivesDurations()) {
                    reply.addDurations(roads.durations().applyAsDouble(from, to));
                }
            }
        }
        assertThat(fresh.stream().filter(roads.asked()::get))
                .as("cells asked again")
                .isEmpty();
        fresh.forEach(roads.asked()::set);
        cells += fresh.size();
        queries++;
        assertThat(fresh.size()).isBetween(1, terms.getMaxBlockCells() > 0 ? terms.getMaxBlockCells() : 10_000);
        assertThat(Math.max(query.getSourcesCount(), query.getDestinationsCount()))
                .isLessThanOrEqualTo(terms.getMaxBlockSide() > 0 ? terms.getMaxBlockSide() : size);
        assertThat(cells).isLessThanOrEqualTo(terms.hasCellBudget() ? terms.getCellBudget() : Long.MAX_VALUE);
        return reply.build();
    }

    private int cell(int from, int to) {
        return terms.getSymmetric() && to < from ? to * size + from : from * size + to;
    }

    private Result checked(Result result) {
        checkPlan(result.getRoutesList(), result.getCost());
        assertThat(result.getStatistics().getOracleCells()).isEqualTo(cells);
        assertThat(result.getStatistics().getOracleQueries()).isEqualTo(queries);
        return result;
    }

    private void checkPlan(List<Route> routes, double cost) {
        routes.forEach(this::checkRoute);
        if (routes.stream().allMatch(route -> route.getVisitsCount() == 0)
                && request.getInstance().getStops().getPrizesCount() == 0) {
            assertThat(routes.stream().mapToDouble(Route::getLength).sum()).isEqualTo(cost);
        }
    }

    private void checkRoute(Route route) {
        Instance instance = request.getInstance();
        boolean typed = instance.getVehicleTypesCount() > 0;
        Roads roads =
                roads(typed ? instance.getVehicleTypes(route.getVehicleType()).getProfile() : "");
        List<Integer> walk = new ArrayList<>(List.of(route.getStart()));
        walk.addAll(RuleBook.calls(route.getStopsList(), route.getReloadsList()));
        List<Visit> visits = RuleBook.visits(route);
        if (!typed || route.hasEnd()) {
            walk.add(route.getEnd());
        }
        double length = 0;
        double driving = 0;
        for (int leg = 0; leg + 1 < walk.size(); leg++) {
            double time = leg(walk.get(leg), walk.get(leg + 1), roads.durations(), roads);
            length += leg(walk.get(leg), walk.get(leg + 1), roads.costs(), roads);
            driving += time;
            if (leg < visits.size()) {
                checkArrival(
                        visits.get(leg),
                        time
                                + (leg == 0
                                        ? route.getDepartureTime()
                                        : visits.get(leg - 1).getEndTime()));
            }
        }
        IntStream.range(0, route.getVisitsCount())
                .forEach(visit -> checkWindows(route.getVisits(visit), route.getStops(visit)));
        assertThat(route.getLength()).isEqualTo(length);
        if (instance.getFleet().hasMaxDuration()) {
            assertThat(driving).isLessThanOrEqualTo(instance.getFleet().getMaxDuration());
        }
    }

    /** In re-planning, a vehicle may have stood still until now. */
    private void checkArrival(Visit visit, double arrival) {
        assertThat(visit.getArrivalTime()).isBetween(arrival, request.hasReplanning() ? Double.MAX_VALUE : arrival);
    }

    private void checkWindows(Visit visit, int location) {
        Stops stops = request.getInstance().getStops();
        if (stops.getTimeWindowsCount() > 0) {
            stops.getTimeWindows(location)
                    .getWindowsList()
                    .forEach(window ->
                            assertThat(visit.getStartTime()).isBetween(window.getEarliest(), window.getLatest()));
        }
    }

    private double leg(int fromLocation, int toLocation, Truth truth, Roads roads) {
        int from = row(fromLocation);
        int to = row(toLocation);
        if (from == to) {
            return 0;
        }
        assertThat(roads.asked().get(cell(from, to)))
                .as("%s to %s was asked for", from, to)
                .isTrue();
        return truth.applyAsDouble(from, to);
    }

    private int row(int location) {
        return request.getInstance().getRowsCount() > 0 ? request.getInstance().getRows(location) : location;
    }
}
