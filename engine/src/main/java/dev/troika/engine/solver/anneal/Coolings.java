package dev.troika.engine.solver.anneal;

import dev.troika.engine.search.Cooling;

/** The temperatures of each phase, in units of the spacing of the stops. */
public record Coolings(
        Cooling ruining,
        Cooling ruiningAfterLadder,
        Cooling kicking,
        Cooling kickingAfterDrafts,
        Cooling kickingAfterRuining,
        Cooling polishing,
        Cooling trading,
        Cooling choosing) {
    public static final Coolings STANDARD = new Coolings(
            /* ruining= */ new Cooling(3.3, 0.1),
            /* ruiningAfterLadder= */ new Cooling(4, 0.2),
            /* kicking= */ new Cooling(6, 1.4),
            /* kickingAfterDrafts= */ new Cooling(2.6, 1.0),
            /* kickingAfterRuining= */ new Cooling(3, 0.7),
            /* polishing= */ new Cooling(0.1, 0.03),
            /* trading= */ new Cooling(1, 0.1),
            /* choosing= */ new Cooling(6, 0.3));
}
