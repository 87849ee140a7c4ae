/** Policies, and the verdict that they reach from findings. */
@NullMarked
package org.sluice.core.policy;

import org.jspecify.annotations.NullMarked;
