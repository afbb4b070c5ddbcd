/** Recomputes a lower bound from its certificate, by plain code that reads every arc and shares none with the bounds. */
@NullMarked
package dev.troika.engine.check;

import org.jspecify.annotations.NullMarked;
