package jarx.install;

import jarx.Archive;
import jarx.Disk;
import jarx.Errors;
import jarx.Terminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;

/** Removes what a record lists, as far as it is still what was installed, and says what stays. */
final class Removal {
    int files;
    /** How many things are ours and could not be removed. */
    int failures;

    private final Archive archive;
    private final Map<Path, String> neighbours;

    Removal(Archive archive, Record record) throws IOException {
        this.archive = archive;
        neighbours = record.neighbours();
    }

    /** Returns whether the record may forget the item. */
    boolean remove(Path path, String print) {
        try {
            if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                return true;
            }
            boolean directory = print.equals(Record.DIRECTORY);
            if (!Locations.inRealDirectory(path).equals(path)) {
                return keep(path, "a link now leads to it");
            }
            if (neighbours.containsKey(path)) {
                return directory || keep(path, "another product has installed it too");
            }
            if (directory ? !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) : !print.equals(Fingerprint.of(path))) {
                return keep(path, "it was changed");
            }
            if (!archive.dryRun) {
                delete(path);
            }
            if (archive.dryRun || archive.verbose) {
                // While installing, standard output is the list of destinations.
                (Setup.uninstall ? System.out : System.err).println((archive.dryRun ? "Would remove " : "Removed ")
                        + Terminal.printable(path.toString()) + (directory && archive.dryRun ? ", if it is empty" : ""));
            }
            files += directory ? 0 : 1;
            return true;
        } catch (DirectoryNotEmptyException e) {
            keep(path, "it is not empty");
            return false;
        } catch (IOException e) {
            System.err.println("warning: cannot remove " + Terminal.printable(Errors.describe(e)));
            failures++;
            return false;
        }
    }

    private boolean keep(Path path, String why) {
        Setup.tell(archive, "Kept " + path + ": " + why);
        return true;
    }

    private static void delete(Path path) throws IOException {
        try {
            Files.delete(path);
        } catch (AccessDeniedException e) {
            // The author may have made it read-only: on Windows the file, elsewhere its directory.
            Path guard = File.separatorChar == '/' ? path.getParent() : path;
            int mode = Disk.chmod(guard, 0200, 0200);
            try {
                Files.delete(path);
            } finally {
                if (Files.exists(guard)) {
                    Disk.chmod(guard, 0200, mode);
                }
            }
        }
    }
}
