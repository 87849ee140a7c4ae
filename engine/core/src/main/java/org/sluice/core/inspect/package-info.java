/** Inspection rules in the form of Google's InspectConfig: hotwords, exclusions and adjustments. */
@NullMarked
package org.sluice.core.inspect;

import org.jspecify.annotations.NullMarked;
