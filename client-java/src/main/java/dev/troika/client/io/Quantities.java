package dev.troika.client.io;

import dev.troika.v1.Instance;
import dev.troika.v1.Stops;
import java.math.BigDecimal;

/** Converts between the whole units that an instance counts in and the decimals that people write. */
public final class Quantities {
    static final int MAX_DECIMALS = 18;

    private Quantities() {}

    /** A demand, load or capacity as its owner wrote it: 125 is "1.25" when the instance has two decimals. */
    public static String format(long units, Instance instance) {
        return Numbers.plain(BigDecimal.valueOf(units, instance.getStops().getDemandDecimals()));
    }

    static int decimals(BigDecimal quantity) {
        return quantity.scale() <= 0
                ? 0
                : Math.max(0, quantity.stripTrailingZeros().scale());
    }

    /** The quantity in whole units, or -1 when it is negative, has more decimals, or exceeds 63 bits. */
    static long units(BigDecimal quantity, int decimals) {
        try {
            return Math.max(-1, quantity.scaleByPowerOfTen(decimals).longValueExact());
        } catch (ArithmeticException e) {
            return -1;
        }
    }

    static long demand(Instance instance, int location) {
        Stops stops = instance.getStops();
        return location < stops.getDemandsCount() ? stops.getDemands(location) : 0;
    }
}
