package jarx.window;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.awt.Image;
import java.awt.RenderingHints;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The top of the window: the product's name and icon, and what the page is for. */
final class Banner implements Icon {
    private static final int SIDE = 48;

    final JLabel summary = Parts.label(" ");
    final JPanel view = new JPanel(new BorderLayout(Parts.GAP, 0));

    /** At twice the size, for fine screens. */
    private Image picture;

    /** {@code icon} may be null. */
    Banner(String title, Image icon) {
        JLabel heading = Parts.label(title);
        heading.setFont(heading.getFont().deriveFont(Font.BOLD, heading.getFont().getSize2D() * 1.4f));
        JPanel lines = new JPanel(new GridLayout(2, 1));
        lines.setOpaque(false);
        lines.add(heading);
        lines.add(summary);
        view.add(lines);
        if (icon != null) {
            picture = Parts.scaled(icon, 2 * SIDE);
            view.add(new JLabel(this), BorderLayout.LINE_END);
        }
        view.setBackground(Parts.isDark() ? view.getBackground().darker() : Color.WHITE);
        view.setBorder(BorderFactory.createEmptyBorder(Parts.GAP, 2 * Parts.GAP, Parts.GAP, 2 * Parts.GAP));
    }

    @Override
    public void paintIcon(Component component, Graphics graphics, int x, int y) {
        ((Graphics2D) graphics).setRenderingHint(
                RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(picture, x, y, SIDE, SIDE, null);
    }

    @Override
    public int getIconWidth() {
        return SIDE;
    }

    @Override
    public int getIconHeight() {
        return SIDE;
    }
}
