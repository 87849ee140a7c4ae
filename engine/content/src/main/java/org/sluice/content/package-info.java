/** Reads messages and files into parts of text, and writes them again with edits. */
@NullMarked
package org.sluice.content;

import org.jspecify.annotations.NullMarked;
