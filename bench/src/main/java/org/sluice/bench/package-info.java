/** Benchmarks, on inputs that they generate. */
@NullMarked
package org.sluice.bench;

import org.jspecify.annotations.NullMarked;
