package dev.troika.client.io;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import java.math.BigDecimal;

/** Reads an Instance, or a whole SolveRequest, in proto JSON. A field that the contract lacks is refused. */
final class InstanceJson {
    private InstanceJson() {}

    static void read(Draft draft) throws FileException {
        Source source = draft.source;
        boolean wholeRequest = JsonSyntax.check(source, null).contains("instance");
        Message.Builder message = wholeRequest ? draft.request : draft.instance;
        try {
            JsonFormat.parser().merge(source.text(), message);
        } catch (InvalidProtocolBufferException e) {
            // Protobuf names no line. A second pass that knows the fields finds it for the usual mistakes.
            JsonSyntax.check(source, message.getDescriptorForType());
            String expected = message.getDescriptorForType().getFullName();
            String cause = Messages.shorten(String.valueOf(e.getMessage()), 200);
            throw new FileException(source.name(), "this is not a " + expected + ": " + cause, e);
        }
        draft.instance.mergeFrom(draft.request.getInstance());
        draft.instance.setLocationCount(Locations.count(draft.instance.build()));
        int decimals = draft.instance.getStops().getDemandDecimals();
        if (decimals < 0 || decimals > Quantities.MAX_DECIMALS) {
            throw source.fault("demandDecimals is " + decimals + "; it must lie from 0 to " + Quantities.MAX_DECIMALS);
        }
        draft.places.otherwise(source.name());
        if (draft.options.depot() != null) {
            throw source.fault("in JSON the depot is always location 0, so another cannot be chosen (--depot)");
        }
        BigDecimal capacity = draft.options.capacity();
        if (capacity != null) {
            draft.setCapacity(capacity);
        }
    }
}
