package dev.troika.engine.oracle;

/** The oracle will give no more answers. The message tells the caller why. */
public final class OracleFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OracleFailure(String message) {
        super(message);
    }
}
