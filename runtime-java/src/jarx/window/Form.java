package jarx.window;

import jarx.Archive;
import jarx.Errors;
import jarx.Key;
import jarx.install.InstallKeys;
import jarx.install.Question;
import jarx.install.Variables;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;

/** The page with the questions and the folder. Defaults follow the answers that they refer to. */
final class Form {
    private final Archive archive;
    private final List<Question> questions;
    /** The answers from the command line, which stand in for defaults. */
    private final Map<String, Object> given;
    private final List<Field> fields = new ArrayList<>();
    /** Null if the target is temporary, or a question asks for it. */
    private final Field folder;

    static void show(Wizard wizard, Archive archive) throws Exception {
        wizard.await(() -> {
            Form form = new Form(archive);
            form.follow();
            JComponent first = form.fields.isEmpty() ? null : form.fields.get(0).control;
            wizard.show("Settings", form.page(), first, "Install", form::submit);
        });
    }

    private Form(Archive archive) {
        this.archive = archive;
        questions = Question.listed(archive, InstallKeys.QUESTIONS);
        given = new HashMap<>(archive.variables);
        Runnable onChange = () -> SwingUtilities.invokeLater(this::follow);
        for (Question question : questions) {
            fields.add(new Field(question.prompt, question.type, question.bounds, onChange));
        }
        boolean settled = archive.flag(Key.forThisSystem(InstallKeys.TEMP))
                || Question.listed(archive, InstallKeys.TARGET_QUESTIONS).stream().anyMatch(question -> question.is("path"));
        folder = settled && archive.target == null ? null : new Field("Folder", "folder", null, onChange);
        if (folder != null) {
            fields.add(folder);
        }
    }

    private JComponent page() {
        if (fields.isEmpty()) {
            return Parts.paragraph("Everything is ready.");
        }
        JPanel grid = new JPanel(new GridBagLayout());
        // A long prompt would leave no room beside it.
        boolean beside = fields.stream().allMatch(field -> field.isCheckBox() || field.prompt.length() <= 28);
        GridBagConstraints cell = new GridBagConstraints();
        cell.fill = GridBagConstraints.HORIZONTAL;
        for (Field field : fields) {
            if (!field.isCheckBox()) {
                JLabel label = Parts.label(field.prompt);
                label.setLabelFor(field.control);
                cell.gridx = 0;
                cell.gridy++;
                cell.weightx = 0;
                cell.insets = new Insets(0, 0, beside ? Wizard.GAP : 2, 2 * Wizard.GAP);
                grid.add(label, cell);
            }
            cell.gridx = beside ? 1 : 0;
            cell.gridy += beside && !field.isCheckBox() ? 0 : 1;
            cell.weightx = 1;
            cell.insets = new Insets(0, 0, Wizard.GAP, 0);
            grid.add(field.row, cell);
        }
        JScrollPane page = new JScrollPane(Parts.stack(grid, null, null));
        page.setBorder(BorderFactory.createEmptyBorder());
        page.getVerticalScrollBar().setUnitIncrement(2 * Wizard.GAP);
        return page;
    }

    private void follow() {
        try {
            for (int i = 0; i < questions.size(); i++) {
                Question question = questions.get(i);
                Object answer = given.get(question.name);
                fields.get(i).suggest(answer == null ? question.suggestion() : answer.toString());
                if (question.answer(fields.get(i).get()) != null) {
                    archive.variables.put(question.name, "");
                }
            }
            if (folder != null) {
                folder.suggest(target());
            }
        } catch (IOException e) {
            // Submitting meets the same fault, and reports it.
        }
    }

    /** After a double click the working directory is arbitrary, so the archive's stands in for it. */
    private String target() throws IOException {
        String written = archive.text(Key.forThisSystem(InstallKeys.TARGET));
        String target = archive.target != null ? archive.target
                : written == null ? "." : Variables.fill(archive, written);
        boolean asIs = Window.requested || new File(target).isAbsolute();
        return Variables.typedPath(archive, asIs ? target : new File(archive.file.getParent(), target).getPath());
    }

    private String submit() {
        try {
            follow();
            for (int i = 0; i < questions.size(); i++) {
                String rule = questions.get(i).answer(fields.get(i).get());
                if (rule != null) {
                    fields.get(i).control.requestFocusInWindow();
                    return "the answer to \u201c" + fields.get(i).prompt + "\u201d must be " + rule;
                }
            }
            if (folder != null && folder.get().isEmpty()) {
                return "choose a folder";
            }
            if (folder != null) {
                archive.target = Variables.typedPath(archive, folder.get());
            }
            return null;
        } catch (IOException e) {
            return Errors.describe(e);
        }
    }
}
