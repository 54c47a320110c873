package jarx.window;

import jarx.Archive;
import jarx.Entry;
import jarx.install.InstallKeys;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JPasswordField;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.UIManager;

/** The window: a title, one page at a time, and two buttons. The main thread waits at each page. */
final class Wizard extends WindowAdapter {
    static final int GAP = 8;

    private final Archive archive;
    private final String title;
    private final JFrame frame = new JFrame();
    private final JPanel body = new JPanel(new BorderLayout(0, GAP));
    private final JTextArea complaint = Parts.paragraph("");
    private final JButton forward = new JButton();
    private final JButton cancel = new JButton("Cancel");
    private final Semaphore passed = new Semaphore(0);
    private final Log log = new Log();
    /** Returns why the page cannot be left yet, or null. */
    private Supplier<String> check;
    private boolean finished;

    static Wizard open(Archive archive) throws Exception {
        if (System.getProperty("awt.useSystemAAFontSettings") == null) {
            System.setProperty("awt.useSystemAAFontSettings", "on");
        }
        Wizard[] made = new Wizard[1];
        SwingUtilities.invokeAndWait(() -> {
            Parts.chooseLook();
            made[0] = new Wizard(archive);
        });
        made[0].log.capture();
        return made[0];
    }

    private Wizard(Archive archive) {
        this.archive = archive;
        title = archive.has(InstallKeys.LABEL) ? archive.text(InstallKeys.LABEL) : archive.file.getName();
        JLabel heading = Parts.label(title);
        heading.setFont(heading.getFont().deriveFont(Font.BOLD, heading.getFont().getSize2D() * 1.5f));
        heading.setOpaque(true);
        heading.setBackground(UIManager.getColor("TextArea.background").brighter());
        heading.setBorder(BorderFactory.createEmptyBorder(2 * GAP, 2 * GAP, 2 * GAP, 2 * GAP));
        complaint.setForeground(new Color(0xc62828));
        body.setBorder(BorderFactory.createEmptyBorder(2 * GAP, 2 * GAP, 0, 2 * GAP));
        JPanel buttons = new JPanel(new FlowLayout(FlowLayout.TRAILING, GAP, 0));
        buttons.setBorder(BorderFactory.createEmptyBorder(GAP, GAP, 2 * GAP, GAP));
        buttons.add(cancel);
        buttons.add(forward);

        forward.addActionListener(event -> advance());
        cancel.addActionListener(event -> windowClosing(null));
        frame.getRootPane().registerKeyboardAction(event -> windowClosing(null),
                KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0), JComponent.WHEN_IN_FOCUSED_WINDOW);
        frame.getRootPane().setDefaultButton(forward);
        frame.setDefaultCloseOperation(JFrame.DO_NOTHING_ON_CLOSE);
        frame.addWindowListener(this);
        frame.add(heading, BorderLayout.NORTH);
        frame.add(body);
        frame.add(buttons, BorderLayout.SOUTH);
        body.setPreferredSize(new Dimension(560, 280));
        frame.pack();
        frame.setLocationRelativeTo(null);
    }

    @Override
    public void windowClosing(WindowEvent event) {
        if (finished) {
            passed.release();
        } else {
            // The shutdown hooks undo an unfinished unpacking, and end a command.
            frame.setVisible(false);
            new Thread(() -> System.exit(1)).start();
        }
    }

    private void advance() {
        String problem = check.get();
        complain(problem);
        if (problem == null) {
            forward.setEnabled(false);
            passed.release();
        }
    }

    private void complain(String problem) {
        complaint.setText(problem == null ? "" : Parts.sentence(problem));
        complaint.setVisible(problem != null);
    }

    /** Has Swing's thread build a page, and waits until the recipient has passed it. */
    void await(Runnable build) throws Exception {
        SwingUtilities.invokeAndWait(build);
        passed.acquire();
    }

    void show(String name, JComponent page, JComponent focus, String action, Supplier<String> objection) {
        check = objection;
        complain(null);
        body.removeAll();
        body.add(page);
        body.add(complaint, BorderLayout.SOUTH);
        forward.setText(action);
        forward.setEnabled(objection != null);
        body.revalidate();
        body.repaint();
        frame.setVisible(true);
        (focus == null ? forward : focus).requestFocusInWindow();
        frame.setTitle(title + " - " + name);
    }

    String password(String problem) throws Exception {
        String[] typed = new String[1];
        await(() -> {
            JPasswordField field = new JPasswordField();
            JPanel page = Parts.stack(Parts.stack(Parts.label("Password for this archive"), field, null), null, null);
            show(problem == null ? "Password" : "Try again", page, field, "Continue", () -> {
                typed[0] = new String(field.getPassword());
                return typed[0].isEmpty() ? "type the password" : null;
            });
            complain(problem);
        });
        return typed[0];
    }

    void license(String text) throws Exception {
        await(() -> {
            JCheckBox accept = new JCheckBox("I accept this licence");
            accept.addItemListener(event -> forward.setEnabled(accept.isSelected()));
            JPanel page = Parts.stack(null, new JScrollPane(Parts.sheet(text)), accept);
            show("Licence", page, accept, "Continue", () -> null);
            forward.setEnabled(false);
        });
    }

    void confirmRemoval() throws Exception {
        String text = "Remove what was installed in " + archive.file.getParent()
                + "?\n\nFiles that you have changed or added are kept.";
        await(() -> show("Uninstall", Parts.paragraph(text), null, "Uninstall", () -> null));
        progress();
    }

    void progress() throws Exception {
        long total = archive.entries.stream().mapToLong((Entry entry) -> entry.size).sum();
        SwingUtilities.invokeAndWait(() -> {
            JProgressBar bar = new JProgressBar();
            new Timer(100, event -> {
                long done = archive.progress.get();
                // Before and after the files, commands run for nobody knows how long.
                bar.setIndeterminate(done == 0 || done >= total);
                bar.setValue((int) (done * 100 / (total + 1)));
            }).start();
            show("Working", Parts.stack(bar, log.view(), null), cancel, "Close", null);
        });
    }

    /** {@code problem} is null after success. */
    void result(String problem) throws Exception {
        await(() -> {
            finished = true;
            cancel.setVisible(false);
            JTextArea verdict = Parts.paragraph(problem == null ? "Done." : "Failed: " + problem + ".");
            verdict.setFont(verdict.getFont().deriveFont(Font.BOLD));
            if (problem != null) {
                verdict.setForeground(complaint.getForeground());
            }
            JPanel page = Parts.stack(verdict, log.view(), null);
            show(problem == null ? "Done" : "Failed", page, null, "Close", () -> null);
        });
    }
}
