package dev.troika.client;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RetryPolicyTest {
    private final TroikaException unavailable = new UnavailableException(Status.UNAVAILABLE);

    @Test
    void triesEveryReplicaAndThenWaitsForTheSoonest() {
        RetryPolicy policy = new RetryPolicy(ofSeconds(10), () -> 3);

        assertThat(policy.pauseAfter(full(ofSeconds(2)), false, ZERO)).contains(ZERO);
        assertThat(policy.pauseAfter(full(ofSeconds(5)), false, ZERO)).contains(ZERO);
        assertThat(policy.pauseAfter(unavailable, false, ZERO)).contains(ofSeconds(2));
    }

    @Test
    void neverWaitsPastTheTimeLimit() {
        assertThat(new RetryPolicy(ofSeconds(10), () -> 1).pauseAfter(full(ofSeconds(2)), false, ofSeconds(9)))
                .isEmpty();
        assertThat(new RetryPolicy(null, () -> 1).pauseAfter(full(ofSeconds(2)), false, ofSeconds(59)))
                .isEmpty();
    }

    @Test
    void aRequestThatIsTooLargeIsNotRetried() {
        assertThat(new RetryPolicy(null, () -> 2).pauseAfter(full(null), false, ZERO))
                .isEmpty();
    }

    @Test
    void waitsForARestartOnlyOfAnEngineThatHadAnswered() {
        RetryPolicy policy = new RetryPolicy(null, () -> 1);

        assertThat(policy.pauseAfter(unavailable, false, ofSeconds(1))).isEmpty();
        assertThat(policy.pauseAfter(unavailable, true, ofSeconds(20))).isPresent();
        assertThat(policy.pauseAfter(unavailable, false, ofSeconds(29))).isPresent();
        assertThat(policy.pauseAfter(unavailable, false, ofSeconds(31))).isEmpty();
    }

    @Test
    void givesUpOnARequestThatKeepsLosingEngines() {
        RetryPolicy policy = new RetryPolicy(null, () -> 100);

        assertThat(Stream.generate(
                                () -> policy.pauseAfter(unavailable, true, ZERO).isPresent())
                        .limit(4))
                .containsExactly(true, true, true, false);
    }

    private static TroikaException full(Duration retryDelay) {
        return new OverloadedException(Status.RESOURCE_EXHAUSTED, retryDelay);
    }
}
