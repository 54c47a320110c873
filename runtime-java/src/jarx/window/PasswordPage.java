package jarx.window;

import javax.swing.JPasswordField;

/** Asks for the password of an encrypted archive. */
final class PasswordPage extends Page {
    /** Set when the page is left. */
    String password;

    private final JPasswordField field = new JPasswordField();
    private final String problem;

    /** {@code problem} is what was wrong with the last try, or null. */
    PasswordPage(String problem) {
        super(problem == null ? "Password" : "Try again", "This installer is encrypted.", "Continue");
        this.problem = problem;
        content = Parts.stack(Parts.stack(Parts.labelFor(field, "Password"), field, null), null, null);
        focus = field;
    }

    @Override
    void shown(Wizard wizard) {
        wizard.complain(problem);
    }

    @Override
    String submit() {
        password = new String(field.getPassword());
        return password.isEmpty() ? "type the password" : null;
    }
}
