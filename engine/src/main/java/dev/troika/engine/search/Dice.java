package dev.troika.engine.search;

import java.util.SplittableRandom;

/** Random draws for hot loops. Bounded integers take a multiplication where the JDK's take a division. */
final class Dice {
    private final SplittableRandom random;

    Dice(SplittableRandom random) {
        this.random = random;
    }

    /** From 0 to {@code bound - 1}. */
    int below(int bound) {
        return (int) (((random.nextLong() >>> 32) * bound) >>> 32);
    }

    boolean oneIn(int times) {
        return below(times) == 0;
    }

    double fraction() {
        return random.nextDouble();
    }

    /** How much dearer a plan may be and still be accepted, under the Metropolis rule. */
    double allowance(double temperature) {
        return -temperature * StrictMath.log(1 - random.nextDouble());
    }
}
