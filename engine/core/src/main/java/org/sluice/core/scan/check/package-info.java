/** Checksums and format rules that scanners name in their definitions. */
@NullMarked
package org.sluice.core.scan.check;

import org.jspecify.annotations.NullMarked;
