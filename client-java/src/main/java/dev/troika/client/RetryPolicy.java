package dev.troika.client;

import java.time.Duration;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether one call tries again, and when. Each replica gets a turn at once; only after a whole round of
 * failures does the call wait. Times count from the start of the call.
 */
final class RetryPolicy {
    private static final Duration REDIAL_PAUSE = Duration.ofMillis(250);
    /** Long enough for a supervisor to restart an engine that was answering. */
    private static final Duration RESTART_PATIENCE = Duration.ofSeconds(10);
    /** For a call with no time limit of its own. */
    private static final Duration QUEUE_PATIENCE = Duration.ofSeconds(60);
    /** A request that brings engines down must not go through all of them. */
    private static final int MAX_LOSSES = 3;

    private final @Nullable Duration timeLimit;
    private final IntSupplier roundLength;
    private int failuresInRound;
    private int losses;
    private @Nullable Duration shortestDelayInRound;
    private Duration redialUntil = REDIAL_PAUSE;

    RetryPolicy(@Nullable Duration timeLimit, IntSupplier roundLength) {
        this.timeLimit = timeLimit;
        this.roundLength = roundLength;
    }

    /**
     * The pause before the next attempt, or empty to give up.
     *
     * @param answered whether the engine had begun to answer this attempt
     */
    Optional<Duration> pauseAfter(TroikaException failure, boolean answered, Duration now) {
        if (failure instanceof OverloadedException full && full.retryDelay().isPresent()) {
            noteFull(full.retryDelay().get());
        } else if (!(failure instanceof UnavailableException)) {
            return Optional.empty();
        } else if (answered) {
            redialUntil = now.plus(RESTART_PATIENCE);
            if (++losses > MAX_LOSSES) {
                return Optional.empty();
            }
        }
        return nextPause(now).filter(pause -> timeLimit == null || isBefore(now.plus(pause), timeLimit));
    }

    private void noteFull(Duration delay) {
        if (shortestDelayInRound == null || isBefore(delay, shortestDelayInRound)) {
            shortestDelayInRound = delay;
        }
    }

    private Optional<Duration> nextPause(Duration now) {
        if (++failuresInRound < roundLength.getAsInt()) {
            return Optional.of(Duration.ZERO);
        }
        Duration delay = shortestDelayInRound;
        failuresInRound = 0;
        shortestDelayInRound = null;
        if (delay == null) {
            return isBefore(now, redialUntil) ? Optional.of(REDIAL_PAUSE) : Optional.empty();
        }
        Duration pause = isBefore(delay, REDIAL_PAUSE) ? REDIAL_PAUSE : delay;
        return timeLimit != null || isBefore(now.plus(pause), QUEUE_PATIENCE) ? Optional.of(pause) : Optional.empty();
    }

    private static boolean isBefore(Duration first, Duration second) {
        return first.compareTo(second) < 0;
    }
}
