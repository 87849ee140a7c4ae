/** Text as the scanners see it, with the map back to where it came from. */
@NullMarked
package org.sluice.core.text;

import org.jspecify.annotations.NullMarked;
