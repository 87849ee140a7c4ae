/** The quarantine and the audit records, in the data folder. */
@NullMarked
package org.sluice.filter.store;

import org.jspecify.annotations.NullMarked;
