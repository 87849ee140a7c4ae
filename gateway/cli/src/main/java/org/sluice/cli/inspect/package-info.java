/** Answers Google's {@code content:inspect} requests. */
@NullMarked
package org.sluice.cli.inspect;

import org.jspecify.annotations.NullMarked;
