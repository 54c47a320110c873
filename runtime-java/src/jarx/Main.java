package jarx;

import java.io.File;

/** Opens the archive, reads the command line, and gives a report or runs the steps. */
public final class Main {
    private Main() {
    }

    public static void main(String[] arguments) throws Throwable {
        Archive archive;
        try {
            Terminal.prepare();
            archive = new Archive(new File(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
            String report = CommandLine.read(archive, arguments);
            if (report != null) {
                Reports.give(archive, report);
                return;
            }
            archive.first.perform();
        } catch (Throwable e) {
            Terminal.exit(1, Errors.describe(e));
            return;
        }
        archive.first.finish();
    }
}
