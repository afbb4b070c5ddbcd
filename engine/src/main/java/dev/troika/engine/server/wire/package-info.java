/** Checks the contract's messages, and turns them into the model and back. It knows nothing of calls or threads. */
@NullMarked
package dev.troika.engine.server.wire;

import org.jspecify.annotations.NullMarked;
