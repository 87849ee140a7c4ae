package org.sluice.core.text;

/**
 * Where text recognition saw a word, in fractions of the picture's width and height from its top left corner.
 *
 * @param page from 1: the page of a PDF as it is shown, or the frame of a picture
 */
public record Box(int page, float left, float top, float right, float bottom) {}
