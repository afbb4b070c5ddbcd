package dev.troika.engine.server;

import com.google.common.io.Closer;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.ServerCredentials;
import java.io.IOException;
import java.util.function.Consumer;

/** A way for calls to reach the server. Each is a class of its own, so that Netty is loaded only where it is used. */
interface Transport {
    /**
     * Starts a server.
     *
     * @param services adds what the server offers
     * @param resources takes whatever must be closed once the server has stopped
     */
    Server listen(
            ServerConfig config, ServerCredentials credentials, Consumer<ServerBuilder<?>> services, Closer resources)
            throws IOException;

    /** What a client dials to reach a server that this transport started. */
    String target(Server server);
}
