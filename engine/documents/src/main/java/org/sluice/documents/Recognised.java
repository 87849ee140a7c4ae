package org.sluice.documents;

import org.sluice.core.text.Box;

/** A word that text recognition saw. It can only be painted over whole. */
record Recognised(Box box) implements Origin {}
