/** Chooses the few cells worth asking an oracle for, and asks for them in blocks. */
@NullMarked
package dev.troika.engine.oracle;

import org.jspecify.annotations.NullMarked;
