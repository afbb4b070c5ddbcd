/** Nested nets and nearest neighbours, from distances alone. */
@NullMarked
package dev.troika.engine.nets;

import org.jspecify.annotations.NullMarked;
