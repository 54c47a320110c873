package jarx.install;

import jarx.Archive;
import jarx.Main;
import jarx.Step;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;

/** The first step of every installer: holds what its steps share, and shows the label. */
public final class Setup extends Step {
    public static boolean accepted;
    public static boolean uninstall;
    /** If set, it is handed each command's output, which then does not go to ours. */
    public static Consumer<InputStream> reader;
    /** What the commands have made of the exit status. */
    public static int status;
    static boolean yes;
    static boolean keep;
    static boolean noexec;

    /** Every installer takes all of them, so that one script serves any. */
    @Override
    protected void options(List<String> arguments) throws Exception {
        yes |= take(arguments, "--yes");
        accepted |= take(arguments, "--accept-license");
        keep |= take(arguments, "--keep");
        noexec |= take(arguments, "--noexec");
        super.options(arguments);
    }

    @Override
    protected void perform() throws Exception {
        String[] label = archive.list("label");
        if (label != null) {
            tell(archive, label[0]);
        }
        super.perform();
    }

    /** Takes {@code option} off the front, if it is there. */
    public static boolean take(List<String> arguments, String option) {
        boolean found = !arguments.isEmpty() && arguments.get(0).equals(option);
        if (found) {
            arguments.remove(0);
        }
        return found;
    }

    /** Prints a remark where it does not mix with a command's output. */
    static void tell(Archive archive, String line) {
        if (!archive.quiet) {
            System.err.println(Main.printable(line));
        }
    }

    /** Returns the form of a setting that holds on this system, or null. */
    public static String[] forSystem(Archive archive, String key) {
        String name = System.getProperty("os.name");
        String system = name.startsWith("Windows") ? ".Windows"
                : name.startsWith("Mac") ? ".MacOS" : name.equals("Linux") ? ".Linux" : ".Unix";
        return archive.list(key.concat(system));
    }
}
