/** The mailet: the only code that knows James's mailet API. */
@NullMarked
package org.sluice.mailet;

import org.jspecify.annotations.NullMarked;
