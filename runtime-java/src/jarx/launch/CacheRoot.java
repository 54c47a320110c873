package jarx.launch;

import jarx.Disk;
import jarx.Errors;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;

/** Finds a directory for unpacked applications that no other user can read or change. */
final class CacheRoot {
    static final String TEMPORARY_PREFIX = "jarx-app-";
    /** The number is the version of the layout. */
    private static final String APPLICATIONS = "apps-1";

    private CacheRoot() {
    }

    /** Returns where the cache belongs, or null for a user without a home. */
    static Path locate() {
        String own = System.getenv("JARX_CACHE");
        if (own != null && !own.isEmpty()) {
            return Paths.get(own, APPLICATIONS).toAbsolutePath();
        }
        String caches = System.getenv(Application.WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
        if (caches != null && new File(caches).isAbsolute()) {
            return Paths.get(caches, "jarx", APPLICATIONS);
        }
        File home = home();
        if (!home.isAbsolute() || !home.isDirectory()) {
            return null;
        }
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        String usual = Application.WINDOWS ? "AppData/Local" : mac ? "Library/Caches" : ".cache";
        return Paths.get(home.getPath(), usual, "jarx", APPLICATIONS);
    }

    static File home() {
        String home = Application.WINDOWS ? null : System.getenv("HOME");
        return new File(home == null || home.isEmpty() ? System.getProperty("user.home") : home);
    }

    /** The places to try. A head that asks has found a private directory for its notes, and that will do too. */
    static List<Path> candidates() {
        List<Path> roots = new ArrayList<>();
        try {
            roots.add(locate());
        } catch (InvalidPathException e) {
            roots.add(null);
        }
        String answer = System.getProperty(HeadNote.ANSWER);
        if (answer != null) {
            roots.add(Paths.get(answer).getParent().resolveSibling(APPLICATIONS));
        }
        return roots;
    }

    /** @param candidate null for a user without a home */
    static Path open(Path candidate) throws IOException {
        Path root = candidate;
        if (root == null) {
            throw new IOException("there is no home directory");
        }
        if (!Files.isDirectory(root)) {
            Path existing = root;
            while (existing.getParent() != null && !Files.exists(existing)) {
                existing = existing.getParent();
            }
            // Under sudo the home may be another user's, who could not remove what root leaves there.
            if (System.getenv("JARX_CACHE") == null && existing.startsWith(home().toPath()) && !isOurs(existing)) {
                throw new IOException(existing + " belongs to another user");
            }
            Files.createDirectories(root);
        }
        root = forClassPath(root);
        if (!isOurs(root)) {
            throw new IOException(root + " belongs to another user");
        }
        if (!Application.WINDOWS && ((Integer) Files.getAttribute(root, "unix:mode") & 077) != 0) {
            Disk.chmod(root, 077, 0);
        }
        return root;
    }

    /** @param cause why the cache will not do */
    static Path temporary(Exception cause) throws IOException {
        try {
            forClassPath(Paths.get(System.getProperty("java.io.tmpdir")));
            return Files.createTempDirectory(TEMPORARY_PREFIX).toRealPath();
        } catch (IOException e) {
            throw new IOException("cannot unpack into the cache (" + Errors.describe(cause)
                    + ") or a temporary directory (" + Errors.describe(e)
                    + "); set JARX_CACHE to a directory that you can write");
        }
    }

    private static Path forClassPath(Path directory) throws IOException {
        Path real = directory.toRealPath();
        if (real.toString().contains(File.pathSeparator)) {
            throw new IOException("a class path cannot name " + real);
        }
        return real;
    }

    /** On Windows the profile's access list keeps others out. */
    static boolean isOurs(Path path) throws IOException {
        if (Application.WINDOWS) {
            return true;
        }
        Path self = Paths.get("/proc/self");
        // In a container the user often has no name.
        return Files.exists(self)
                ? Files.getAttribute(path, "unix:uid").equals(Files.getAttribute(self, "unix:uid"))
                : Files.getOwner(path).getName().equals(System.getProperty("user.name"));
    }
}
