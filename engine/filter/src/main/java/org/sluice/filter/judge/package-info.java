/** Reads, scans, decides and redacts, with no side effects. */
@NullMarked
package org.sluice.filter.judge;

import org.jspecify.annotations.NullMarked;
