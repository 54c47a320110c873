package jarx.install;

import jarx.Archive;
import jarx.CommandLine;
import jarx.Step;
import jarx.Terminal;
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
        yes |= CommandLine.flag(arguments, InstallOptions.YES);
        accepted |= CommandLine.flag(arguments, InstallOptions.ACCEPT_LICENSE);
        keep |= CommandLine.flag(arguments, InstallOptions.KEEP);
        noexec |= CommandLine.flag(arguments, InstallOptions.NOEXEC);
        super.options(arguments);
    }

    @Override
    protected void perform() throws Exception {
        String label = archive.text(InstallKeys.LABEL);
        if (label != null) {
            tell(archive, label);
        }
        super.perform();
    }

    /** Prints a remark where it does not mix with a command's output. */
    static void tell(Archive archive, String line) {
        if (!archive.quiet) {
            System.err.println(Terminal.printable(line));
        }
    }
}
