package jarx.window;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.awt.Insets;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.UIManager;
import javax.swing.UnsupportedLookAndFeelException;

/** The pieces that pages are made of. */
final class Parts {
    private Parts() {
    }

    /** The system's look, or Nimbus where that would be Metal. */
    static void chooseLook() {
        String look = UIManager.getSystemLookAndFeelClassName();
        try {
            UIManager.setLookAndFeel(look.contains("Metal") ? "javax.swing.plaf.nimbus.NimbusLookAndFeel" : look);
        } catch (ReflectiveOperationException | UnsupportedLookAndFeelException e) {
            UIManager.put("swing.boldMetal", false);
        }
    }

    /** Swing would render a text that starts with an HTML tag, and fetch its images. */
    static <T extends JComponent> T plain(T component) {
        component.putClientProperty("html.disable", true);
        return component;
    }

    static JLabel label(String text) {
        JLabel label = plain(new JLabel());
        label.setText(text);
        return label;
    }

    /** A label that wraps. */
    static JTextArea paragraph(String text) {
        JTextArea area = sheet(text);
        area.setFont(UIManager.getFont("Label.font"));
        area.setBorder(null);
        area.setOpaque(false);
        // Nimbus paints the background even of what is not opaque.
        area.setBackground(new Color(0, true));
        return area;
    }

    /** Text to read and scroll. */
    static JTextArea sheet(String text) {
        JTextArea area = new JTextArea(text);
        area.setFont(new Font(Font.MONOSPACED, Font.PLAIN, Math.max(area.getFont().getSize(), 12)));
        area.setMargin(new Insets(2, 2, 2, 2));
        area.setEditable(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        return area;
    }

    /** The middle takes the spare room. Any of the three may be null. */
    static JPanel stack(JComponent top, JComponent middle, JComponent bottom) {
        JPanel panel = new JPanel(new BorderLayout(0, Wizard.GAP));
        JComponent[] parts = {top, middle, bottom};
        String[] places = {BorderLayout.NORTH, BorderLayout.CENTER, BorderLayout.SOUTH};
        for (int i = 0; i < parts.length; i++) {
            if (parts[i] != null) {
                panel.add(parts[i], places[i]);
            }
        }
        return panel;
    }

    static String sentence(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".";
    }
}
