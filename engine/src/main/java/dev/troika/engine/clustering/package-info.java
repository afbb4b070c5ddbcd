/** Random hierarchical clusterings and their portals. */
@NullMarked
package dev.troika.engine.clustering;

import org.jspecify.annotations.NullMarked;
