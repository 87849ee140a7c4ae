package org.sluice.cli.inspect;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;

/** A picture of no one: a drawn face and plate that are lifelike enough for the detectors, and lines of text. */
final class Drawings {
    private final BufferedImage image = new BufferedImage(1000, 640, BufferedImage.TYPE_INT_RGB);
    private final Graphics2D pen = image.createGraphics();

    Drawings() {
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    }

    /** About 200 pixels square. */
    Drawings face(int x, int y) {
        oval(70, x + 5, y - 35, 190, 200);
        oval(190, x + 22, y - 5, 156, 215);
        for (int side : new int[] {42, 112}) {
            oval(135, x + side - 4, y + 55, 54, 38);
            oval(70, x + side - 2, y + 52, 50, 9);
            oval(50, x + side + 8, y + 68, 30, 16);
        }
        oval(225, x + 90, y + 60, 20, 62);
        oval(110, x + 80, y + 122, 40, 12);
        oval(90, x + 68, y + 152, 64, 14);
        return this;
    }

    /** 400 by 90 pixels, on a dark bumper. */
    Drawings plate(int x, int y, String number, int size) {
        pen.setColor(Color.DARK_GRAY);
        pen.fillRect(x - 90, y - 60, 580, 210);
        pen.setColor(Color.WHITE);
        pen.fillRoundRect(x, y, 400, 90, 10, 10);
        pen.setColor(Color.BLACK);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, size));
        pen.drawString(number, x + 200 - pen.getFontMetrics().stringWidth(number) / 2, y + 45 + size * 3 / 8);
        return this;
    }

    Drawings text(int x, int y, String... lines) {
        pen.setColor(Color.BLACK);
        pen.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 30));
        for (int line = 0; line < lines.length; line++) {
            pen.drawString(lines[line], x, y + line * 48);
        }
        return this;
    }

    byte[] png() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, "png", out);
        return out.toByteArray();
    }

    private void oval(int grey, int x, int y, int width, int height) {
        pen.setColor(new Color(grey, grey, grey));
        pen.fillOval(x, y, width, height);
    }
}
