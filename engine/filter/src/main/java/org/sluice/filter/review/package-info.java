/** What people do with held mail: see why it was held, and decide on it. */
@NullMarked
package org.sluice.filter.review;

import org.jspecify.annotations.NullMarked;
