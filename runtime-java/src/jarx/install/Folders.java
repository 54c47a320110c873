package jarx.install;

import jarx.Disk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** The user's own folders. */
public final class Folders {
    private Folders() {
    }

    public static boolean onMac() {
        return System.getProperty("os.name").startsWith("Mac");
    }

    public static Path inHome(String path) throws IOException {
        Path home = Disk.path(Variables.home());
        if (!home.isAbsolute()) {
            throw new IOException("this user has no home directory; set HOME");
        }
        return home.resolve(path).normalize();
    }

    /** The folder that an environment variable names, if that is an absolute path. */
    public static Path named(String variable, String usualInHome) throws IOException {
        String value = Variables.environment(variable);
        return value != null && new File(value).isAbsolute() ? Disk.path(value).normalize() : inHome(usualInHome);
    }
}
