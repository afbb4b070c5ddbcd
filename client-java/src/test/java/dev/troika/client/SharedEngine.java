package dev.troika.client;

import dev.troika.engine.server.TroikaServer;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;

/** Gives a test class a client of an engine with one slot, so that a solve which kept its slot fails the next test. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(120)
abstract class SharedEngine {
    private TroikaServer server;
    TroikaClient client;

    @BeforeAll
    void startEngine() throws IOException {
        server = Fixtures.engineWithOneSlot();
        client = TroikaClient.connect(server.address());
    }

    @AfterAll
    void stopEngine() {
        client.close();
        server.close();
    }
}
