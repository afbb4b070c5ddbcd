/**
 * Reads and writes users' files. {@link dev.troika.client.io.InstanceFile} reads a problem, {@link
 * dev.troika.client.io.PlanFile} reads routes, and {@link dev.troika.client.io.PlanOutput} writes a result.
 */
@NullMarked
package dev.troika.client.io;

import org.jspecify.annotations.NullMarked;
