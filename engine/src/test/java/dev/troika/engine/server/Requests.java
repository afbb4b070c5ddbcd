package dev.troika.engine.server;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import dev.troika.v1.EvaluateRequest;
import dev.troika.v1.Fragment;
import dev.troika.v1.MatrixChunk;
import dev.troika.v1.SolveInteractiveRequest;
import dev.troika.v1.SolveRequest;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Requests, mostly from protobuf's text format. */
final class Requests {
    /** The depot at (0,0), and stops at (3,4) and (6,8). */
    static final String LINE = "coordinates { values: [0, 0, 3, 4, 6, 8] }";

    static final SolveInteractiveRequest STOP = parse("stop {}", SolveInteractiveRequest.class);

    private Requests() {}

    static <T extends Message> T parse(String text, Class<T> type) {
        try {
            return TextFormat.parse(text, type);
        } catch (TextFormat.ParseException e) {
            throw new IllegalArgumentException(text, e);
        }
    }

    static SolveRequest solve(String instance) {
        return solve(instance, "parameters { work_limit: 200 }");
    }

    static SolveRequest solve(String instance, String rest) {
        return parse("instance { " + instance + " } " + rest, SolveRequest.class);
    }

    static EvaluateRequest evaluate(String instance, String routes) {
        return parse("instance { " + instance + " } " + routes, EvaluateRequest.class);
    }

    /** Stops scattered over a square, ten to a route. */
    static SolveRequest scattered(int stops, String parameters) {
        SolveRequest.Builder request = solve("fleet { capacity: 10 }", "parameters { " + parameters + " }").toBuilder();
        Random random = new Random(stops);
        for (int location = 0; location <= stops; location++) {
            request.getInstanceBuilder()
                    .getCoordinatesBuilder()
                    .addValues(random.nextInt(10_000))
                    .addValues(random.nextInt(10_000));
            request.getInstanceBuilder().getStopsBuilder().addDemands(Math.min(1, location));
        }
        return request.build();
    }

    static SolveInteractiveRequest begin(SolveRequest request) {
        return SolveInteractiveRequest.newBuilder().setSolve(request).build();
    }

    static SolveInteractiveRequest begin(EvaluateRequest request) {
        return SolveInteractiveRequest.newBuilder().setEvaluate(request).build();
    }

    static SolveInteractiveRequest floats(float... cells) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * cells.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(cells);
        return chunk(MatrixChunk.newBuilder().setFloat32(ByteString.copyFrom(bytes.array())));
    }

    static SolveInteractiveRequest doubles(double... cells) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * cells.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(cells).forEach(bytes::putDouble);
        return chunk(MatrixChunk.newBuilder().setFloat64(ByteString.copyFrom(bytes.array())));
    }

    private static SolveInteractiveRequest chunk(MatrixChunk.Builder chunk) {
        return SolveInteractiveRequest.newBuilder().setMatrixChunk(chunk).build();
    }

    static List<SolveInteractiveRequest> fragments(SolveInteractiveRequest message, int pieceBytes) {
        ByteString whole = message.toByteString();
        List<SolveInteractiveRequest> pieces = new ArrayList<>();
        for (int start = 0; start < whole.size(); start += pieceBytes) {
            ByteString data = whole.substring(start, Math.min(whole.size(), start + pieceBytes));
            pieces.add(SolveInteractiveRequest.newBuilder()
                    .setFragment(Fragment.newBuilder().setData(data).setTotalBytes(whole.size()))
                    .build());
        }
        return pieces;
    }
}
