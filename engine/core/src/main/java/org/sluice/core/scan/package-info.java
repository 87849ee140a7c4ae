/** Scanners, and the findings that they make in a part. */
@NullMarked
package org.sluice.core.scan;

import org.jspecify.annotations.NullMarked;
