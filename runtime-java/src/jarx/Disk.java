package jarx;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.FileTime;

/** Paths, modes and times, with the same meaning on Unix and Windows and in any locale. */
public final class Disk {
    static final boolean UNIX = File.separatorChar == '/';

    private Disk() {
    }

    /** Gives a file or directory its entry's time and permissions. */
    static void describe(Path path, Entry entry) throws IOException {
        if (entry.modified != Long.MIN_VALUE) {
            Files.setLastModifiedTime(path, FileTime.fromMillis(entry.modified));
        }
        permit(path, entry, 0777);
    }

    static void permit(Path path, Entry entry, int mask) throws IOException {
        if (entry.get("mask") != null) {
            chmod(path, Integer.parseInt(entry.get("mask"), 8) & mask, Integer.parseInt(entry.get("mode"), 8));
        }
    }

    /** Sets the bits in {@code mask} as they are in {@code mode}, and returns the former mode. */
    public static int chmod(Path path, int mask, int mode) throws IOException {
        int before = UNIX ? (Integer) Files.getAttribute(path, "unix:mode") : path.toFile().canWrite() ? 0200 : 0;
        int after = before & ~mask | mode & mask;
        if (UNIX) {
            Files.setAttribute(path, "unix:mode", after & 07777);
        } else if (!Files.isDirectory(path)) {
            path.toFile().setWritable((after & 0200) != 0);
        }
        return before;
    }

    /** Removes a file or a tree, if it is there, without following links. */
    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            chmod(path, 0700, 0700);
            try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
                for (Path child : children) {
                    delete(child);
                }
            }
        } else if (!UNIX) {
            path.toFile().setWritable(true);
        }
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            Files.delete(path);
        }
    }

    /** Like {@code Paths.get}, but a name that the locale cannot spell is written in UTF-8. */
    public static Path path(String text) throws IOException {
        try {
            return Paths.get(text);
        } catch (InvalidPathException e) {
            if (!UNIX || text.indexOf(0) >= 0) {
                throw e;
            }
            if (text.indexOf('\ufffd') >= 0) {
                throw new IOException("Java cannot read the path " + text + " in this locale; set LC_ALL=C.UTF-8");
            }
            // A URI is the one way to give Java the bytes of a name.
            StringBuilder uri = new StringBuilder("file://");
            for (byte b : "/".concat(text).replaceAll("/+", "/").getBytes(StandardCharsets.UTF_8)) {
                uri.append(b == '/' ? "/" : "%".concat(Integer.toHexString(b & 0xff | 0x100).substring(1)));
            }
            Path path = Paths.get(URI.create(uri.toString()));
            return text.startsWith("/") ? path : path.subpath(0, path.getNameCount());
        }
    }
}
