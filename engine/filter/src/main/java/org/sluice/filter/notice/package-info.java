/** Tells senders what happened to their mail. */
@NullMarked
package org.sluice.filter.notice;

import org.jspecify.annotations.NullMarked;
