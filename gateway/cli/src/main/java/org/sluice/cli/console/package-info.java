/** The review console: pages for reviewers and senders, health checks and metrics. It meets the filter only in the store. */
@NullMarked
package org.sluice.cli.console;

import org.jspecify.annotations.NullMarked;
