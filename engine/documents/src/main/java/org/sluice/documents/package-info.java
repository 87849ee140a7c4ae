/** The worker process, where a bad document can do no harm to the mail server. */
@NullMarked
package org.sluice.documents;

import org.jspecify.annotations.NullMarked;
