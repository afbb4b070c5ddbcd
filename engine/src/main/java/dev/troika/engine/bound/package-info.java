/**
 * Lower bounds on the cost of every plan. {@link dev.troika.engine.bound.Prover} is the way in, and docs/certificate.md
 * says why each bound is valid.
 */
@NullMarked
package dev.troika.engine.bound;

import org.jspecify.annotations.NullMarked;
