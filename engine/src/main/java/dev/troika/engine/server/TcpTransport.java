package dev.troika.engine.server;

import com.google.common.io.Closer;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.ServerCredentials;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** Calls over TCP. */
record TcpTransport(InetSocketAddress address) implements Transport {
    @Override
    public Server listen(
            ServerConfig config, ServerCredentials credentials, Consumer<ServerBuilder<?>> services, Closer resources)
            throws IOException {
        config.security().checkExposure(address);
        try {
            return NettyServers.builder(address, credentials, config.limits(), services)
                    .build()
                    .start();
        } catch (IOException e) {
            throw Addresses.cannotListen(Addresses.format(address), e);
        }
    }

    @Override
    public String target(Server server) {
        return Addresses.format(address, server.getPort());
    }
}
