/** Reads scanners, policies and settings from TOML. */
@NullMarked
package org.sluice.core.config;

import org.jspecify.annotations.NullMarked;
