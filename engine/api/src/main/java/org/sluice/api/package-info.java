/** The only classes that a mail server and the engine both see. */
@NullMarked
package org.sluice.api;

import org.jspecify.annotations.NullMarked;
