/** Smaller instances that stand for a larger one, and the lifting of their plans. */
@NullMarked
package dev.troika.engine.rounding;

import org.jspecify.annotations.NullMarked;
