/** The dynamic programs over configurations of segments: one builds a plan, the other mixes two. */
@NullMarked
package dev.troika.engine.dp;

import org.jspecify.annotations.NullMarked;
