/** The mail filter: it judges a message, keeps what must be kept, and tells the sender. */
@NullMarked
package org.sluice.filter;

import org.jspecify.annotations.NullMarked;
