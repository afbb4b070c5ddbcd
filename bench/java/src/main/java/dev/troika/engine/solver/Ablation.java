package dev.troika.engine.solver;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import dev.troika.client.io.FileException;
import dev.troika.client.io.InstanceFile;
import dev.troika.client.io.ReadOptions;
import dev.troika.engine.dp.merge.PlanMerger;
import dev.troika.engine.model.audit.Audit;
import dev.troika.engine.model.audit.Auditor;
import dev.troika.engine.model.plain.PlainInstance;
import dev.troika.engine.model.run.Budget;
import dev.troika.engine.model.run.Progress;
import dev.troika.engine.pool.Partitioner;
import dev.troika.engine.rounding.RungRounder;
import dev.troika.engine.search.Cooling;
import dev.troika.engine.search.SearchFactory;
import dev.troika.engine.search.SearchSpace;
import dev.troika.engine.search.Searches;
import dev.troika.engine.search.plain.PlainSearches;
import dev.troika.engine.server.wire.CheckedInstance;
import dev.troika.engine.server.wire.Upload;
import dev.troika.engine.solver.anneal.Coolings;
import dev.troika.engine.solver.job.Job;
import dev.troika.engine.solver.job.Outcome;
import dev.troika.engine.solver.job.Settings;
import dev.troika.engine.solver.job.Solver;
import dev.troika.v1.MatrixChunk;
import dev.troika.v1.SolveRequest;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/** Prints what the cost rises by when a part of the default mode is taken away, at equal CPU time on one thread. */
@NullMarked
public final class Ablation {
    private static final Module NO_MERGE =
            replacing(PlanMerger.class, (instance, better, other, tree, random, budget, progress) -> better);

    private static final Map<String, Module> VARIANTS = Map.of(
            "no-ladder",
                    replacing(
                            RungRounder.class, (fine, neighbours, spacing, wanted, random, budget) -> Optional.empty()),
            "no-merge", NO_MERGE,
            "no-merge-colder", Modules.combine(NO_MERGE, replacing(Coolings.class, endingColder(Coolings.STANDARD))),
            "no-lin-kernighan",
                    replacing(SearchFactory.class, new PlainSearches() {
                        @Override
                        public Optional<Searches> kicking(SearchSpace space, Budget budget) {
                            return Optional.empty();
                        }
                    }),
            "no-pool", replacing(Partitioner.class, (instance, unit, plan, pool, budget) -> plan));

    private static final Duration WARM_UP = Duration.ofSeconds(2);

    /** A file's request holds the whole instance. */
    private static final class NoUpload implements Upload {
        @Override
        public Optional<MatrixChunk> nextChunk() {
            return Optional.empty();
        }

        @Override
        public void reserve(long bytes) {}
    }

    private Ablation() {}

    private static <T> Module replacing(Class<T> stage, T replacement) {
        return binder -> binder.bind(stage).toInstance(replacement);
    }

    /** Without the DP, Lin-Kernighan does better if it cools further. */
    private static Coolings endingColder(Coolings usual) {
        return new Coolings(
                usual.ruining(),
                usual.ruiningAfterLadder(),
                endingColder(usual.kicking()),
                endingColder(usual.kickingAfterDrafts()),
                usual.kickingAfterRuining(),
                usual.polishing(),
                usual.trading(),
                usual.choosing());
    }

    private static Cooling endingColder(Cooling usual) {
        return new Cooling(usual.start(), usual.end() / 3);
    }

    public static void main(String[] args) {
        if (args.length < 4
                || !args[0].matches("\\d+(\\.\\d+)?")
                || !args[1].matches("[1-9]\\d{0,5}")
                || !VARIANTS.keySet().containsAll(List.of(args[2].split(",", -1)))) {
            System.err.println("usage: SECONDS SEEDS VARIANT,... FILE ...; of " + new TreeSet<>(VARIANTS.keySet()));
            System.exit(2);
        }
        Duration time = Duration.ofMillis(Math.round(1000 * Double.parseDouble(args[0])));
        try {
            compare(
                    List.of(args[2].split(",", -1)),
                    Arrays.copyOfRange(args, 3, args.length),
                    time,
                    Integer.parseInt(args[1]));
        } catch (FileException unreadable) {
            System.err.println(unreadable.getMessage());
            System.exit(2);
        }
    }

    private static void compare(List<String> variants, String[] files, Duration time, int seeds) throws FileException {
        printRow("Instance", variants);
        printRow("---", variants.stream().map(variant -> "---:").toList());
        List<double[]> rows = new ArrayList<>();
        for (String file : files) {
            PlainInstance instance = read(Path.of(file));
            meanCost(instance, Modules.EMPTY_MODULE, WARM_UP, 1);
            double whole = meanCost(instance, Modules.EMPTY_MODULE, time, seeds);
            rows.add(variants.stream()
                    .map(variant -> Objects.requireNonNull(VARIANTS.get(variant)))
                    .mapToDouble(changes -> meanCost(instance, changes, time, seeds) / whole - 1)
                    .toArray());
            printRow(
                    Path.of(file).getFileName().toString().replaceFirst("\\.\\w+$", ""),
                    percents(rows.get(rows.size() - 1)));
        }
        double[] means = new double[variants.size()];
        Arrays.setAll(means, i -> rows.stream().mapToDouble(row -> row[i]).sum() / rows.size());
        printRow("Mean", percents(means));
    }

    private static PlainInstance read(Path file) throws FileException {
        SolveRequest request = InstanceFile.read(file, ReadOptions.defaults()).request();
        return CheckedInstance.of(request, Integer.MAX_VALUE, /* interactive= */ false)
                .load(new NoUpload());
    }

    private static double meanCost(PlainInstance instance, Module changes, Duration time, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                        .mapToDouble(seed -> cost(instance, changes, time, seed))
                        .sum()
                / seeds;
    }

    private static double cost(PlainInstance instance, Module changes, Duration time, int seed) {
        LongSupplier cpuClock = ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime;
        Solver solver = Guice.createInjector(
                        Modules.override(new SolverModule()).with(changes))
                .getInstance(Solver.class);
        Budget budget = Budget.of(time, OptionalLong.empty(), cpuClock);
        Outcome outcome = solver.solve(new Job(instance, Settings.of(seed, 1)), budget, Progress.SILENT);
        Audit audit = Auditor.audit(instance, outcome.plan());
        if (!audit.isFeasible()) {
            throw new IllegalStateException("a variant gave no feasible plan: " + audit.violations());
        }
        return audit.cost();
    }

    private static List<String> percents(double[] shares) {
        return Arrays.stream(shares)
                .mapToObj(share -> String.format(Locale.ROOT, "%+.2f%%", 100 * share))
                .toList();
    }

    private static void printRow(String name, List<String> cells) {
        System.out.println("| " + name + " | " + String.join(" | ", cells) + " |");
    }
}
