/** The gRPC server: calls, admission, security, shutdown and what operators see. */
@NullMarked
package dev.troika.engine.server;

import org.jspecify.annotations.NullMarked;
