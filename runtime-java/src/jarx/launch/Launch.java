package jarx.launch;

import jarx.Errors;
import jarx.Step;
import jarx.Terminal;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps the user's arguments for the application, chooses a JVM, and starts it there. */
public final class Launch extends Step {
    private static final String PREFIX = "--jarx-";

    private List<String> arguments;
    /** Null if the recipient only wants the files. */
    private Jvm jvm;

    @Override
    protected void options(List<String> given) throws Exception {
        if (arguments == null) {
            arguments = new ArrayList<>(given);
            given.clear();
            while (!arguments.isEmpty() && arguments.get(0).startsWith(PREFIX)) {
                takeOwnOption(given);
            }
        }
        super.options(given);
    }

    /** Moves one option to {@code own}, spelled as the other steps know it. */
    private void takeOwnOption(List<String> own) {
        String option = arguments.get(0).split("=", 2)[0];
        String name = option.substring(PREFIX.length());
        if (Arrays.asList(archive.list(LaunchKeys.VALUED_OPTIONS)).contains(name)) {
            String joined = arguments.remove(0).substring(option.length());
            String value = !joined.isEmpty() ? joined.substring(1) : arguments.isEmpty() ? "" : arguments.remove(0);
            if (value.isEmpty()) {
                Terminal.exit(2, option + " needs a value; try --jarx-help");
            }
            own.add("--" + name + "=" + value);
        } else if (arguments.get(0).equals(option) && Arrays.asList(archive.list(LaunchKeys.FLAGS)).contains(name)) {
            arguments.remove(0);
            own.add("--" + name);
        } else {
            Terminal.exit(2, "unknown option " + arguments.get(0) + "; try --jarx-help");
        }
    }

    @Override
    protected void perform() throws Exception {
        if (archive.target == null && !archive.dryRun) {
            String[] range = archive.list(LaunchKeys.JAVA);
            jvm = Jvm.current();
            if (!jvm.fits(range)) {
                jvm = JvmSearch.find(range, archive.file.getName());
            }
        }
        super.perform();
    }

    @Override
    protected void finish() throws Throwable {
        if (jvm == null) {
            return;
        }
        Application application = new Application(archive, arguments);
        String reason = jvm.isCurrent() ? application.objectionToSameJvm() : "it needs another Java";
        if (reason == null) {
            Method main = SameJvm.load(application);
            if (main != null) {
                explain("starting " + application.mainClass + " in this JVM");
                SameJvm.run(main, application);
                return;
            }
            reason = "this one cannot load it as Java would";
        }
        explain("starting " + application.mainClass + " in a new JVM, because " + reason);
        try {
            ProcessBuilder command = NewJvm.command(jvm, application);
            explain(String.join(" ", command.command()));
            System.exit(Supervisor.run(command, archive));
        } catch (IOException e) {
            Terminal.exit(1, Errors.describe(e));
        }
    }

    private void explain(String line) {
        if (archive.verbose) {
            System.err.println("jarx: " + Terminal.printable(line));
        }
    }
}
