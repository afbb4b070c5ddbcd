/** Instances, plans, budgets, progress and the auditor: the words that every stage shares. */
@NullMarked
package dev.troika.engine.model;

import org.jspecify.annotations.NullMarked;
