package dev.troika.client;

import io.grpc.Channel;
import io.grpc.ManagedChannel;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** The engines that a client may call: a channel for each target, which gRPC balances over its DNS addresses. */
final class Replicas {
    /** @param owned whether the client made the channel, and so manages it */
    record Replica(String target, Channel channel, boolean owned) {
        /** Dials now, where gRPC would wait out a back-off of up to two minutes. */
        void redial() {
            if (owned && channel instanceof ManagedChannel managed) {
                managed.resetConnectBackoff();
            }
        }

        int addressCount() {
            if (!owned || target.startsWith("unix:")) {
                return 1;
            }
            try {
                String host = target.substring(target.lastIndexOf('/') + 1, target.lastIndexOf(':'));
                return InetAddress.getAllByName(host).length;
            } catch (UnknownHostException unresolved) {
                return 1;
            }
        }
    }

    private final List<Replica> replicas;
    /** Random at first, or every short-lived process would load the first target. */
    private final AtomicInteger turn =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(1 << 16));

    private volatile boolean closed;

    Replicas(List<Replica> replicas) {
        this.replicas = List.copyOf(replicas);
    }

    /** Where the next call begins. Its retries take the following turns. */
    int nextTurn() {
        return turn.getAndIncrement();
    }

    Replica at(int turn) {
        return replicas.get(Math.floorMod(turn, replicas.size()));
    }

    /** How many attempts reach every engine once. It may wait for DNS. */
    int roundLength() {
        return replicas.stream().mapToInt(Replica::addressCount).sum();
    }

    boolean isClosed() {
        return closed;
    }

    void close() {
        closed = true;
        for (Replica replica : replicas) {
            if (replica.owned() && replica.channel() instanceof ManagedChannel managed) {
                managed.shutdownNow();
            }
        }
    }
}
