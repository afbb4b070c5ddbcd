/** The {@code troika} command. */
@NullMarked
package dev.troika.cli;

import org.jspecify.annotations.NullMarked;
