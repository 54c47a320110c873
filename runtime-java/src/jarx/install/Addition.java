package jarx.install;

import jarx.Disk;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;

/** A file that is installed besides the entries: committed with them, recorded, and removed by the uninstaller. */
public final class Addition {
    /** Steps that stand before {@link Install} add to these. */
    static final Map<Path, Addition> ALL = new LinkedHashMap<>();

    final Path path;
    /** One of these three is set. */
    private byte[] content;
    private Path source;
    private Path linked;
    private boolean executable;

    private Addition(Path path) throws IOException {
        this.path = Locations.inRealDirectory(path);
        ALL.put(this.path, this);
    }

    public static Addition of(Path path, byte[] content) throws IOException {
        Addition addition = new Addition(path);
        addition.content = content;
        return addition;
    }

    public static Addition of(Path path, String text) throws IOException {
        return of(path, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void copy(Path path, Path source) throws IOException {
        Addition addition = new Addition(path);
        addition.source = source;
        addition.executable = Files.isExecutable(source);
    }

    public static void link(Path path, Path linked) throws IOException {
        new Addition(path).linked = linked;
    }

    public void executable() {
        executable = true;
    }

    /** The fingerprint of a copy that is in place already, and may be running; else null. */
    String printIfInPlace() {
        return source != null && Disk.exists(path) && Fingerprint.same(source, path) ? Fingerprint.of(path) : null;
    }

    void write(Path staged) throws IOException {
        if (linked != null) {
            Files.createSymbolicLink(staged, linked);
            return;
        }
        // A new file gets the user's usual mode, where a copy would be as private as the cache.
        try (OutputStream out = Files.newOutputStream(staged, StandardOpenOption.CREATE_NEW)) {
            if (source == null) {
                out.write(content);
            } else {
                Files.copy(source, out);
            }
        }
        if (executable && Disk.UNIX) {
            int readers = Disk.chmod(staged, 0, 0) & 0444;
            Disk.chmod(staged, 0111, readers >> 2);
        }
    }
}
