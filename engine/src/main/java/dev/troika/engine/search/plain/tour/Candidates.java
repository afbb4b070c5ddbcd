package dev.troika.engine.search.plain.tour;

import static dev.troika.engine.model.plain.PlainInstance.DEPOT;

import dev.troika.engine.metric.Metric;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.nets.Neighbours;
import dev.troika.engine.nets.Surroundings;
import dev.troika.engine.nets.VantageTree;
import dev.troika.engine.search.SearchSpace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** The few locations that Lin-Kernighan may link each one to: one in every direction, then the nearest. */
public final class Candidates {
    private static final TourTuning.CandidateLists TUNING = TourTuning.STANDARD.candidates();

    private final int[][] lists;
    private final long[][] costs;

    private Candidates(int[][] lists, long[][] costs) {
        this.lists = lists;
        this.costs = costs;
    }

    /** Empty if the budget ran out first. */
    public static Optional<Candidates> of(SearchSpace space, Budget budget) {
        Metric shape = space.instance().metric().shape();
        Surroundings surroundings = new Surroundings(shape, VantageTree.over(shape, budget), space.neighbours());
        Budget forFarSearches = budget.share(TUNING.farSearchShare());
        int[][] lists = new int[space.instance().size()][];
        long[][] costs = new long[lists.length][];
        for (int location = 0; location < lists.length; location++) {
            if (budget.mustStop()) {
                return Optional.empty();
            }
            lists[location] = choose(location, surroundings.of(location, !forFarSearches.mustStop()), space);
            costs[location] = costsFrom(location, lists[location], space);
        }
        return Optional.of(new Candidates(lists, costs));
    }

    private static int[] choose(int location, int[] around, SearchSpace space) {
        Neighbours neighbours = space.neighbours();
        Set<Integer> chosen = new LinkedHashSet<>();
        Arrays.stream(around).forEach(chosen::add);
        int wanted = location == DEPOT ? TUNING.forDepot() : TUNING.perStop();
        for (int rank = 0; rank < neighbours.count() && chosen.size() < wanted; rank++) {
            chosen.add(neighbours.get(location, rank));
        }
        Comparator<Integer> byCost = Comparator.comparingLong(other -> space.cost(location, other));
        int farthest = neighbours.get(location, Math.min(TUNING.depotRank(), neighbours.count() - 1));
        if (location != DEPOT && byCost.compare(DEPOT, farthest) <= 0) {
            chosen.add(DEPOT);
        }
        return chosen.stream().sorted(byCost).mapToInt(Integer::intValue).toArray();
    }

    private static long[] costsFrom(int location, int[] others, SearchSpace space) {
        return Arrays.stream(others)
                .mapToLong(other -> space.cost(location, other))
                .toArray();
    }

    /** The lists of the depot and some stops, without any other stop. A list may become empty. */
    Candidates among(BitSet stops) {
        Candidates kept = new Candidates(lists.clone(), costs.clone());
        IntPredicate present = location -> location == DEPOT || stops.get(location);
        for (int location = DEPOT; location >= 0; location = stops.nextSetBit(location + 1)) {
            kept.retain(location, present);
        }
        return kept;
    }

    private void retain(int location, IntPredicate present) {
        int[] list = lists[location].clone();
        long[] listCosts = costs[location].clone();
        int count = 0;
        for (int rank = 0; rank < list.length; rank++) {
            if (present.test(list[rank])) {
                list[count] = list[rank];
                listCosts[count++] = listCosts[rank];
            }
        }
        if (count < list.length) {
            lists[location] = Arrays.copyOf(list, count);
            costs[location] = Arrays.copyOf(listCosts, count);
        }
    }

    /** The cost from a location to each of its candidates. The array is shared, and must not be changed. */
    long[] costs(int location) {
        return costs[location];
    }

    /** Cheapest first. The array is shared, and must not be changed. */
    int[] of(int location) {
        return lists[location];
    }
}
