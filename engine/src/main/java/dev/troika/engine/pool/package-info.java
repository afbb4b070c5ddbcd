/** Set partitioning: the cheapest plan that can be put together from routes that a search has met. */
@NullMarked
package dev.troika.engine.pool;

import org.jspecify.annotations.NullMarked;
