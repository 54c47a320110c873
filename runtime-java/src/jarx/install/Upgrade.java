package jarx.install;

import jarx.Step;
import jarx.Terminal;
import java.io.IOException;
import java.nio.file.Path;

/** Says which version is about to be replaced, and wants consent on a terminal if that is a newer one. */
public final class Upgrade extends Step {
    @Override
    protected void perform() throws Exception {
        Path target = Locations.target(archive);
        // A bad record shall stop the run before any command does its work.
        Record.read(Record.file(archive, target));
        String installed = Memory.current.installed();
        if (Memory.current.isNewer()) {
            Remarks.warn("this is a downgrade: " + target + " has " + installed + ", and this is "
                    + archive.text(InstallKeys.VERSION));
            boolean canAsk = Terminal.isInteractive() && !Choices.yes && !archive.dryRun;
            if (canAsk && !Consent.isGiven("Install the older version?")) {
                throw new IOException("the downgrade was not wanted, so nothing was changed");
            }
        } else if (installed != null) {
            Remarks.tell(archive, "Found " + installed + " in " + target);
        }
        super.perform();
    }
}
