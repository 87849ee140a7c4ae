/** Runs document parsers in child JVMs, and the protocol that both sides speak. */
@NullMarked
package org.sluice.content.worker;

import org.jspecify.annotations.NullMarked;
