/** The bundled James: SMTP in, a durable queue, the mailet, and one next hop. */
@NullMarked
package org.sluice.relay;

import org.jspecify.annotations.NullMarked;
