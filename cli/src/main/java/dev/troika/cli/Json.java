package dev.troika.cli;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;

/** Messages as proto JSON. */
final class Json {
    private Json() {}

    /** Zeros are spelt out, so that a reader sees {@code "feasible": false} and level 0. */
    static String line(Message message) {
        try {
            String json = JsonFormat.printer()
                    .alwaysPrintFieldsWithNoPresence()
                    .omittingInsignificantWhitespace()
                    .print(message);
            // JSON lets some control characters through, and these escapes are JSON's own.
            return Text.printable(json);
        } catch (InvalidProtocolBufferException onlyForAny) {
            throw new IllegalStateException(onlyForAny);
        }
    }
}
