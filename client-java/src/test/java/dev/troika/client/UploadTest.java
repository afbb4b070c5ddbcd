package dev.troika.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.troika.v1.MatrixChunk;
import dev.troika.v1.SolveInteractiveRequest;
import dev.troika.v1.SolverServiceGrpc;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class UploadTest {
    @Test
    void eachChunkIsAsNarrowAsItsCellsAllow() {
        double[][] rows = new double[400][400];
        rows[0][1] = Double.POSITIVE_INFINITY;
        rows[399][0] = 0.1;

        assertThat(StreamedMatrix.of(rows, "matrix").chunks())
                .toIterable()
                .map(MatrixChunk::getCellsCase)
                .containsExactly(MatrixChunk.CellsCase.FLOAT32, MatrixChunk.CellsCase.FLOAT64);
    }

    @Test
    void aChunkIsNotEncodedUntilTheEngineHasRoomForIt() throws Exception {
        CompletableFuture<ServerCall<?, ?>> call = new CompletableFuture<>();
        BlockingQueue<MatrixChunk> received = new LinkedBlockingQueue<>();
        Server server = InProcessServerBuilder.forName("slow reader")
                .addService(slowReader(call, received))
                .build()
                .start();
        ManagedChannel channel = InProcessChannelBuilder.forName("slow reader").build();
        try {
            double[][] rows = new double[400][400];
            Exchange.open(channel, CallOptions.DEFAULT).send(StreamedMatrix.of(rows, "matrix"));
            call.get().request(1);
            assertThat(received.take().hasFloat32()).isTrue();

            rows[399][0] = 0.1;
            call.get().request(1);

            assertThat(received.take().hasFloat64()).isTrue();
        } finally {
            channel.shutdownNow();
            server.shutdownNow();
        }
    }

    /** Reads only as many messages as the test requests. */
    private static ServerServiceDefinition slowReader(
            CompletableFuture<ServerCall<?, ?>> started, Queue<MatrixChunk> received) {
        return ServerServiceDefinition.builder(SolverServiceGrpc.SERVICE_NAME)
                .addMethod(SolverServiceGrpc.getSolveInteractiveMethod(), (call, headers) -> {
                    started.complete(call);
                    return new ServerCall.Listener<>() {
                        @Override
                        public void onMessage(SolveInteractiveRequest message) {
                            received.add(message.getMatrixChunk());
                        }
                    };
                })
                .build();
    }
}
