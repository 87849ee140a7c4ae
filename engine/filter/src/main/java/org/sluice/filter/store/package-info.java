/** What Sluice keeps, in SQLite or PostgreSQL: held mail, audit records, reviewers, and the keys that guard them. */
@NullMarked
package org.sluice.filter.store;

import org.jspecify.annotations.NullMarked;
