package jarx.window;

import jarx.CommandLine;
import jarx.Errors;
import jarx.Keys;
import jarx.Step;
import jarx.Terminal;
import jarx.crypt.CryptOptions;
import jarx.install.InstallKeys;
import jarx.install.Setup;
import java.util.List;

/** Puts a window around the other steps. It names no Swing class, since the JVM may have none. */
public final class Window extends Step {
    /** Null while the terminal is in charge. */
    static Wizard wizard;
    /** Whether the password, if there is one, has been accepted. */
    static boolean unlocked;
    static boolean requested;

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
        if (requested && (archive.dryRun || Setup.uninstall)) {
            Terminal.exit(2, "--window cannot be combined with --dry-run or --uninstall");
        }
        if (requested || !hasArguments && DoubleClick.happened()) {
            open();
        }
        if (wizard == null) {
            super.perform();
            return;
        }
        int status = 1;
        String problem;
        try {
            work();
            status = Setup.status;
            problem = status == 0 ? null : "a command ended with status " + status;
        } catch (Exception | Error e) {
            problem = Errors.describe(e);
        }
        wizard.result(problem);
        System.exit(status);
    }

    private void open() {
        try {
            wizard = Wizard.open(archive);
        } catch (Exception | Error e) {
            if (requested) {
                System.err.println("warning: there is no display, or this Java cannot open a window");
            }
        }
    }

    private void work() throws Exception {
        if (archive.flag(InstallKeys.IS_UNINSTALLER)) {
            wizard.confirmRemoval();
        }
        boolean mayAsk = archive.has(Keys.ENCRYPTION) && !hasPasswordFile;
        boolean ask = mayAsk && System.getenv("JARX_PASSWORD") == null;
        for (String problem = null; ; ) {
            if (ask) {
                archive.variables.put("jarx.password", wizard.password(problem));
            }
            try {
                super.perform();
                return;
            } catch (Exception e) {
                if (unlocked || !mayAsk) {
                    throw e;
                }
                ask = true;
                problem = Errors.describe(e);
            }
        }
    }
}
