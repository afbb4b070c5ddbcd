/** Construction and local search. */
@NullMarked
package dev.troika.engine.search;

import org.jspecify.annotations.NullMarked;
