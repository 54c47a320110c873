package jarx.window;

import jarx.CommandLine;
import jarx.Errors;
import jarx.Keys;
import jarx.Step;
import jarx.Terminal;
import jarx.crypt.CryptOptions;
import jarx.install.Choices;
import jarx.install.Outcome;
import jarx.install.Remarks;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;

/** Puts a window around the other steps. It names no Swing class, since the JVM may have none. */
public final class Window extends Step {
    /** Null while the terminal is in charge. */
    static Wizard wizard;
    /** Whether the password, if there is one, has been accepted. */
    static boolean unlocked;
    static boolean requested;
    /** Starts the application; null if there is none to offer. */
    static Callable<Void> start;

    private boolean hasArguments;
    private boolean hasPasswordFile;

    @Override
    protected void options(List<String> arguments) throws Exception {
        hasArguments |= !arguments.isEmpty();
        hasPasswordFile |= !arguments.isEmpty() && arguments.get(0).startsWith(CryptOptions.PASSWORD_FILE);
        requested |= CommandLine.flag(arguments, WindowOptions.WINDOW);
        super.options(arguments);
    }

    @Override
    protected void perform() throws Exception {
        if (requested && (archive.dryRun || Choices.uninstall)) {
            Terminal.exit(2, "--window cannot be combined with --dry-run or --uninstall");
        }
        if (requested || !hasArguments && DoubleClick.happened()) {
            open();
        }
        if (wizard == null) {
            super.perform();
            return;
        }
        Dialogue dialogue = new Dialogue(archive, wizard);
        try {
            dialogue.begin();
            unlockAndPerform(dialogue);
            if (Outcome.status != 0) {
                throw new IOException("a command ended with status " + Outcome.status);
            }
            if (dialogue.succeed(start != null)) {
                start.call();
            }
        } catch (Exception | Error e) {
            dialogue.fail(Errors.describe(e));
            System.exit(Outcome.status == 0 ? 1 : Outcome.status);
        }
        System.exit(0);
    }

    private void open() {
        try {
            wizard = Wizard.open(archive);
        } catch (Exception | Error e) {
            if (requested) {
                Remarks.warn("there is no display, or this Java cannot open a window");
            }
        }
    }

    private void unlockAndPerform(Dialogue dialogue) throws Exception {
        boolean mayAsk = archive.has(Keys.ENCRYPTION) && !hasPasswordFile;
        String problem = null;
        while (true) {
            if (mayAsk && (problem != null || System.getenv("JARX_PASSWORD") == null)) {
                archive.variables.put("jarx.password", dialogue.password(problem));
            }
            try {
                super.perform();
                return;
            } catch (Exception e) {
                if (unlocked || !mayAsk) {
                    throw e;
                }
                problem = Errors.describe(e);
            }
        }
    }
}
