package dev.troika.cli;

/** The exit statuses, as docs/cli.md lists them. */
final class Exit {
    /** The command did its job; for solve and check, the plan is feasible. */
    static final int OK = 0;
    /** No plan was found, or the checked plan breaks a constraint, or its certificate fails. */
    static final int NO_PLAN = 1;
    /** A flag or a file is at fault. */
    static final int BAD_INPUT = 2;
    /** It is proved that no plan exists. */
    static final int INFEASIBLE = 3;
    /** The engine or the distance service is out of reach, refuses the caller, or failed. */
    static final int ENGINE = 4;
    /** The engine is full, or the request needs more memory than there is. */
    static final int EXHAUSTED = 5;
    /** An output could not be written. */
    static final int OUTPUT = 6;
    /** A defect in Troika. */
    static final int INTERNAL = 70;
    /** A signal ended the command before there was a result. */
    static final int INTERRUPTED = 130;

    private Exit() {}
}
