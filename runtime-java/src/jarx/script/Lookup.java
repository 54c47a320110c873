package jarx.script;

import jarx.Disk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Tells what a path leads to. */
public final class Lookup extends Host {
    @Override
    Object apply(int op, Object operand) {
        String text = SystemText.whole((String) operand);
        Path path;
        try {
            path = Disk.path(text);
        } catch (IOException | InvalidPathException notAPath) {
            return false;
        }
        if (!path.isAbsolute()) {
            SystemText.whole(System.getProperty("user.dir"));
        }
        // Java takes the empty path for the working directory, and drops a last separator.
        boolean mustBeDirectory = text.endsWith("/") || text.endsWith(File.separator);
        if (text.isEmpty() || (mustBeDirectory && op == Op.IS_FILE)) {
            return false;
        }
        if (mustBeDirectory || op == Op.IS_DIR) {
            return Files.isDirectory(path);
        }
        return op == Op.IS_FILE ? Files.isRegularFile(path) : Files.exists(path);
    }
}
