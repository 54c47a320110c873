package jarx.window;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.io.File;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import javax.swing.JPasswordField;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;

/** One row of the form, whose value is a text whatever its control. */
final class Field implements DocumentListener {
    final String prompt;
    /** What takes the focus. */
    final JComponent control;
    /** The control with its button, if it has one. */
    final JComponent row;

    private final Runnable onChange;
    private String suggested;

    /** {@code type} is that of a question, or "folder". */
    Field(String prompt, String type, List<String> choices, Runnable onChange) {
        this.prompt = prompt;
        this.onChange = onChange;
        if (type.equals("boolean")) {
            JCheckBox box = Parts.plain(new JCheckBox());
            box.setText(prompt);
            box.addItemListener(event -> onChange.run());
            control = box;
            row = box;
        } else if (type.equals("choice")) {
            JComboBox<String> list = new JComboBox<>(choices.toArray(new String[0]));
            list.setSelectedIndex(-1);
            list.addItemListener(event -> onChange.run());
            control = list;
            row = list;
        } else {
            JTextField text = type.equals("secret") ? new JPasswordField(10) : new JTextField(10);
            // As high as the fields that have a button beside them.
            int height = Math.max(text.getPreferredSize().height, new JButton("Browse").getPreferredSize().height);
            text.setPreferredSize(new Dimension(text.getPreferredSize().width, height));
            text.getDocument().addDocumentListener(this);
            control = text;
            row = type.equals("path") || type.equals("folder") ? withChooser(text, type.equals("folder")) : text;
        }
        suggested = get();
    }

    boolean isCheckBox() {
        return control instanceof JCheckBox;
    }

    String get() {
        if (isCheckBox()) {
            return String.valueOf(((JCheckBox) control).isSelected());
        }
        if (control instanceof JComboBox) {
            Object choice = ((JComboBox<?>) control).getSelectedItem();
            return choice == null ? "" : choice.toString();
        }
        String text = ((JTextField) control).getText();
        return control instanceof JPasswordField ? text : text.trim();
    }

    /** Whether the recipient has departed from the default. */
    boolean isEdited() {
        return !get().equals(suggested);
    }

    /** Shows a default, unless the field is edited. */
    void suggest(String value) {
        if (isEdited() || value.equals(suggested)) {
            return;
        }
        if (isCheckBox()) {
            ((JCheckBox) control).setSelected(value.equals("true"));
        } else if (control instanceof JComboBox) {
            ((JComboBox<?>) control).setSelectedItem(value);
        } else {
            ((JTextField) control).setText(value);
        }
        suggested = get();
    }

    private static JComponent withChooser(JTextField text, boolean folder) {
        JButton browse = new JButton("Browse\u2026");
        browse.addActionListener(event -> {
            JFileChooser chooser = new JFileChooser();
            chooser.setFileSelectionMode(folder ? JFileChooser.DIRECTORIES_ONLY : JFileChooser.FILES_AND_DIRECTORIES);
            File start = new File(text.getText());
            while (start != null && !start.isDirectory()) {
                start = start.getParentFile();
            }
            chooser.setCurrentDirectory(start);
            if (chooser.showDialog(browse.getRootPane(), "Choose") == JFileChooser.APPROVE_OPTION) {
                text.setText(chooser.getSelectedFile().getPath());
            }
        });
        JPanel panel = new JPanel(new BorderLayout(Parts.GAP / 2, 0));
        panel.add(text);
        panel.add(browse, BorderLayout.EAST);
        return panel;
    }

    @Override
    public void insertUpdate(DocumentEvent event) {
        onChange.run();
    }

    @Override
    public void removeUpdate(DocumentEvent event) {
        onChange.run();
    }

    @Override
    public void changedUpdate(DocumentEvent event) {
    }
}
