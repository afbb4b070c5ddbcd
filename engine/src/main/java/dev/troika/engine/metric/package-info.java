/** Distances in the caller's own numbers. A look-up never blocks. */
@NullMarked
package dev.troika.engine.metric;

import org.jspecify.annotations.NullMarked;
