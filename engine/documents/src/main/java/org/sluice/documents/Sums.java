package org.sluice.documents;

/** An integral image: it gives the sum of any rectangle of grey pixels, or of their squares, in constant time. */
final class Sums {
    private final int stride;
    // These overflow, but the differences for a small rectangle come out right.
    private final int[] sums;
    private final int[] squares;

    Sums(byte[] grey, int width, int height) {
        stride = width + 1;
        sums = new int[stride * (height + 1)];
        squares = new int[sums.length];
        for (int y = 0; y < height; y++) {
            int row = 0;
            int rowSquares = 0;
            for (int x = 0; x < width; x++) {
                int pixel = grey[y * width + x] & 0xff;
                row += pixel;
                rowSquares += pixel * pixel;
                int at = (y + 1) * stride + x + 1;
                sums[at] = sums[at - stride] + row;
                squares[at] = squares[at - stride] + rowSquares;
            }
        }
    }

    int sum(int x, int y, int width, int height) {
        return within(sums, x, y, width, height);
    }

    int squares(int x, int y, int width, int height) {
        return within(squares, x, y, width, height);
    }

    private int within(int[] table, int x, int y, int width, int height) {
        int top = y * stride + x;
        int bottom = top + height * stride;
        return table[top] - table[top + width] - table[bottom] + table[bottom + width];
    }
}
