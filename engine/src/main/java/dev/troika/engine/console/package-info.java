/** What operators see: ConsoleService, and the web page. Both only read the records that solves leave. */
@NullMarked
package dev.troika.engine.console;

import org.jspecify.annotations.NullMarked;
