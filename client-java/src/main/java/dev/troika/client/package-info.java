/** The Java client: {@link dev.troika.client.TroikaClient} solves a {@link dev.troika.client.Problem}. */
@NullMarked
package dev.troika.client;

import org.jspecify.annotations.NullMarked;
