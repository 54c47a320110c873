package jarx.install;

import jarx.CommandLine;
import jarx.Step;
import jarx.Terminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Undoes an installation: for {@code --uninstall}, and as the whole job of the uninstaller. */
public final class Uninstall extends Step {
    @Override
    protected void options(List<String> arguments) throws Exception {
        Setup.uninstall |= CommandLine.flag(arguments, InstallOptions.UNINSTALL);
        super.options(arguments);
    }

    @Override
    protected void perform() throws Exception {
        boolean leftInTarget = archive.flag(InstallKeys.IS_UNINSTALLER);
        Setup.uninstall |= leftInTarget;
        if (!Setup.uninstall) {
            super.perform();
            return;
        }
        if (leftInTarget && archive.target == null) {
            archive.target = archive.file.getParent();
        }
        Target.choose(archive);
        Path target = Locations.target(archive);
        String product = archive.text(InstallKeys.PRODUCT);
        Path file = Record.file(target, product);
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException(target + " has no record of " + product + "; give --target DIR");
        }
        uninstall(Record.read(file), target, target.resolve(archive.text(InstallKeys.UNINSTALLER)));
    }

    private void uninstall(Record record, Path target, Path uninstaller) throws IOException {
        Removal removal = new Removal(archive, record);
        List<Path> last = new ArrayList<>();
        for (Path path : record.items.descendingKeySet()) {
            if (target.startsWith(path) || path.equals(uninstaller)) {
                last.add(path);
            } else {
                removal.remove(path, record.items.get(path));
            }
        }
        int files = removal.files;
        if (removal.failures > 0) {
            throw new IOException("not all could be removed; the record stays, so that you can try again");
        }
        if (!archive.dryRun) {
            Files.delete(record.file);
        }
        if (File.separatorChar != '/' && !archive.dryRun && last.contains(uninstaller)
                && Files.exists(uninstaller) && Files.isSameFile(uninstaller, archive.file.toPath())) {
            Afterwards.delete(last);
        } else {
            for (Path path : last) {
                removal.remove(path, record.items.get(path));
            }
        }
        if (!archive.quiet && !archive.dryRun) {
            Terminal.say("Removed " + count(files) + " from " + target);
        }
    }

    static String count(int files) {
        return files + (files == 1 ? " file" : " files");
    }
}
