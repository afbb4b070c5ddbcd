package dev.troika.engine.server;

import com.google.common.io.Closer;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.ServerCredentials;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.util.function.Consumer;

/** Calls from this JVM, under a name. */
record InProcessTransport(String name) implements Transport {
    @Override
    public Server listen(
            ServerConfig config, ServerCredentials credentials, Consumer<ServerBuilder<?>> services, Closer resources)
            throws IOException {
        InProcessServerBuilder builder = InProcessServerBuilder.forName(name);
        services.accept(builder);
        return builder.build().start();
    }

    @Override
    public String target(Server server) {
        return name;
    }
}
