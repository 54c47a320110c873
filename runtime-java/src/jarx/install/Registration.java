package jarx.install;

import jarx.Archive;
import jarx.Disk;
import jarx.Errors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The file among the user's settings that says where a product is installed. */
public final class Registration {
    private static final String MAGIC = "jarx-registration 1";
    private static final String FOLDER = "folder ";
    private static final int SIZE_LIMIT = 1 << 16;

    private Registration() {
    }

    public static Path file(Archive archive) throws IOException {
        Path state;
        if (!Disk.UNIX) {
            state = Folders.named("LOCALAPPDATA", "AppData/Local");
        } else if (Folders.onMac()) {
            state = Folders.inHome("Library/Application Support");
        } else {
            state = Folders.named("XDG_STATE_HOME", ".local/state");
        }
        return Locations.inRealDirectory(state.resolve("jarx/installed/" + archive.text(InstallKeys.PRODUCT)));
    }

    public static String text(Archive archive, Path target) {
        return MAGIC + "\n" + FOLDER + Locations.uri(target) + "\nmark " + Mark.of(archive, target) + "\n";
    }

    /** The registered folder, or null. A file that cannot be understood costs only this convenience. */
    static Path folder(Archive archive) {
        try {
            Path file = file(archive);
            if (!Files.isRegularFile(file) || Files.size(file) > SIZE_LIMIT) {
                return null;
            }
            List<String> lines = Files.readAllLines(file);
            return lines.get(0).equals(MAGIC) ? Locations.path(lines.get(1).substring(FOLDER.length())) : null;
        } catch (IOException | RuntimeException e) {
            return null;
        }
    }

    /** Is told of each path that is removed. With the file goes the entry in Windows' list of apps. */
    static void removed(Archive archive, Path path) {
        try {
            if (!Disk.UNIX && path.endsWith("jarx/installed/" + archive.text(InstallKeys.PRODUCT))) {
                Registry.replace(Registry.key(archive), null);
            }
        } catch (IOException e) {
            Remarks.warn("the product stays in the list of installed apps: " + Errors.describe(e));
        }
    }
}
