package dev.troika.engine.server;

import com.google.protobuf.ByteString;
import dev.troika.v1.Event;
import dev.troika.v1.Result;
import dev.troika.v1.SolveInteractiveRequest;
import dev.troika.v1.SolveInteractiveResponse;
import dev.troika.v1.SolverServiceGrpc;
import io.grpc.Channel;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;

/** One SolveInteractive call, which reads only when told to. */
final class Conversation {
    private static final int SECONDS_FOR_OFFER = 10;

    private final BlockingClientCall<SolveInteractiveRequest, SolveInteractiveResponse> call;
    int fragmentsRead;

    Conversation(Channel channel) {
        this.call = SolverServiceGrpc.newBlockingV2Stub(channel).solveInteractive();
    }

    Conversation send(SolveInteractiveRequest... messages) {
        try {
            for (SolveInteractiveRequest message : messages) {
                call.write(message, TestServer.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            }
            return this;
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException(e.getTrailers());
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError(e);
        }
    }

    /**
     * Sends a message unless the call takes none for a while. A call that has failed takes none, and gRPC says so only
     * once its earlier messages have been read.
     */
    void offer(SolveInteractiveRequest message) {
        try {
            call.write(message, SECONDS_FOR_OFFER, TimeUnit.SECONDS);
        } catch (TimeoutException failedOrStalled) {
            // A later read reports either.
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException(e.getTrailers());
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    Conversation halfClose() {
        call.halfClose();
        return this;
    }

    void cancel() {
        call.cancel("the test cancelled", null);
    }

    SolveInteractiveResponse next() {
        try {
            SolveInteractiveResponse message = read();
            if (!message.hasFragment()) {
                return message;
            }
            ByteString whole = message.getFragment().getData();
            for (fragmentsRead++; whole.size() < message.getFragment().getTotalBytes(); fragmentsRead++) {
                whole = whole.concat(read().getFragment().getData());
            }
            return SolveInteractiveResponse.parseFrom(whole);
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException(e.getTrailers());
        } catch (InterruptedException | TimeoutException | IOException e) {
            throw new AssertionError(e);
        }
    }

    private SolveInteractiveResponse read() throws InterruptedException, TimeoutException, StatusException {
        SolveInteractiveResponse message = call.read(TestServer.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        if (message == null) {
            throw new AssertionError("the stream ended");
        }
        return message;
    }

    Event await(Predicate<Event> wanted) {
        Event event = next().getEvent();
        while (!wanted.test(event)) {
            event = next().getEvent();
        }
        return event;
    }

    /** Waits until the solver has reported a plan. */
    Conversation running() {
        await(Event::hasIncumbent);
        return this;
    }

    Result result() {
        return await(Event::hasResult).getResult();
    }
}
