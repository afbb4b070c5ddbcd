package dev.troika.client;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.troika.v1.Fragment;
import dev.troika.v1.SolveInteractiveRequest;
import dev.troika.v1.SolveInteractiveResponse;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Carries messages of any size past gRPC's limit. An instance reassembles the responses of one call. */
final class Fragments {
    private static final int PIECE_BYTES = 1 << 20;

    private ByteString received = ByteString.EMPTY;

    static List<SolveInteractiveRequest> split(SolveInteractiveRequest message) {
        int size = message.getSerializedSize();
        if (size <= PIECE_BYTES) {
            return List.of(message);
        }
        ByteString bytes = message.toByteString();
        List<SolveInteractiveRequest> pieces = new ArrayList<>();
        for (long from = 0; from < size; from += PIECE_BYTES) {
            ByteString piece = bytes.substring((int) from, (int) Math.min(size, from + PIECE_BYTES));
            pieces.add(SolveInteractiveRequest.newBuilder()
                    .setFragment(Fragment.newBuilder().setData(piece).setTotalBytes(size))
                    .build());
        }
        return pieces;
    }

    /** The whole message, once its last piece has come. */
    Optional<SolveInteractiveResponse> join(SolveInteractiveResponse message) {
        if (!message.hasFragment()) {
            return Optional.of(message);
        }
        received = received.concat(message.getFragment().getData());
        if (received.size() < message.getFragment().getTotalBytes()) {
            return Optional.empty();
        }
        try {
            return Optional.of(SolveInteractiveResponse.parseFrom(received));
        } catch (InvalidProtocolBufferException garbled) {
            throw new TroikaException(Status.INTERNAL
                    .withDescription("the engine sent fragments that form no message")
                    .withCause(garbled));
        } finally {
            received = ByteString.EMPTY;
        }
    }
}
