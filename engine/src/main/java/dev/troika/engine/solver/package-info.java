/** The pipelines that put the stages together, with their threads and budgets. */
@NullMarked
package dev.troika.engine.solver;

import org.jspecify.annotations.NullMarked;
