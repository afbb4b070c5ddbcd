package dev.troika.engine.server;

import dev.troika.engine.solver.Solver;
import java.util.function.Supplier;

/** What the solves of one server share. */
record Engine(Supplier<Solver> solver, Limits limits, Admission admission, SolveRegistry solves, Telemetry telemetry) {}
