package jarx.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Some paths, to be found by another spelling on a file system where letter case does not count. */
final class Spellings {
    private final Map<String, Path> folded = new HashMap<>();

    Spellings(Collection<Path> paths) {
        for (Path path : paths) {
            folded.put(fold(path), path);
        }
    }

    /** The one among them that names the same existing file as {@code path}, or null. */
    Path of(Path path) throws IOException {
        Path other = folded.get(fold(path));
        boolean same = other != null && Files.exists(path) && Files.exists(other)
                && Files.isSymbolicLink(path) == Files.isSymbolicLink(other) && Files.isSameFile(path, other);
        return same ? other : null;
    }

    /** Gives a file or directory the letter case in which {@code wanted} spells its name, if that can be done. */
    static void rename(Path present, Path wanted) throws IOException {
        String name = wanted.getFileName().toString();
        if (present.getFileName().toString().equals(name)) {
            return;
        }
        // Files.move does nothing between two names of one file.
        File file = present.resolveSibling(name).toFile();
        boolean renamed = present.toFile().renameTo(file);
        File between = new File(file + ".jarx-case");
        // Some file systems report success, and do nothing either.
        boolean unchanged = !file.toPath().toRealPath(LinkOption.NOFOLLOW_LINKS).getFileName().toString().equals(name);
        if (renamed && unchanged && !between.exists() && file.renameTo(between)) {
            Files.move(between.toPath(), file.toPath());
        }
    }

    private static String fold(Path path) {
        return path.toString().toLowerCase(Locale.ROOT);
    }
}
