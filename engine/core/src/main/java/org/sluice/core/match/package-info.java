/** Finds many patterns and words in a text without a pass for each. */
@NullMarked
package org.sluice.core.match;

import org.jspecify.annotations.NullMarked;
