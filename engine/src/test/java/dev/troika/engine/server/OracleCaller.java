package dev.troika.engine.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.v1.Event;
import dev.troika.v1.Oracle;
import dev.troika.v1.OracleQuery;
import dev.troika.v1.OracleReply;
import dev.troika.v1.Result;
import dev.troika.v1.Route;
import dev.troika.v1.SolveInteractiveRequest;
import dev.troika.v1.SolveInteractiveResponse;
import dev.troika.v1.SolveRequest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;

/** A caller that answers queries on a real stream, and holds the engine to its terms and its plans to the truth. */
final class OracleCaller {
    /** The true value of every cell. */
    interface Truth extends ToDoubleBiFunction<Integer, Integer> {}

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
        this.size = request.getInstance().getLocationCount();
    }

    static void send(Conversation conversation, OracleReply reply) {
        conversation.send(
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

    private OracleReply answer(OracleQuery query) {
        OracleReply.Builder reply = OracleReply.newBuilder().setId(query.getId());
        List<Integer> fresh = new ArrayList<>();
        for (int from : query.getSourcesList()) {
            for (int to : query.getDestinationsList()) {
                fresh.add(cell(from, to));
                reply.addCosts(from == to ? Double.NaN : costs.applyAsDouble(from, to));
                if (terms.getGivesDurations()) {
                    reply.addDurations(durations.applyAsDouble(from, to));
                }
            }
        }
        assertThat(fresh.stream().filter(asked::get)).as("cells asked again").isEmpty();
        fresh.forEach(asked::set);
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
        assertThat(routes.stream().mapToDouble(route -> sum(route, costs)).sum())
                .isEqualTo(cost);
        if (request.getInstance().getFleet().hasMaxDuration()) {
            double limit = request.getInstance().getFleet().getMaxDuration();
            assertThat(routes).allMatch(route -> sum(route, durations) <= limit);
        }
    }

    private double sum(Route route, Truth truth) {
        double sum = 0;
        int from = 0;
        for (int to : route.toBuilder().addStops(0).getStopsList()) {
            assertThat(asked.get(cell(from, to)))
                    .as("%s to %s was asked for", from, to)
                    .isTrue();
            sum += truth.applyAsDouble(from, to);
            from = to;
        }
        return sum;
    }
}
