package jarx.install;

import jarx.Archive;
import jarx.Disk;
import jarx.Sync;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.TreeMap;

/** What one product has installed from one target. {@link RecordText} has its format. */
final class Record {
    static final String DIRECTORY = "directory -";

    final Path file;
    /** The fingerprint of each path, or {@link #DIRECTORY}. A directory sorts before its content. */
    final TreeMap<Path, String> items = new TreeMap<>();
    /** For each path at which a file of the user's was in the way, where that is kept. */
    final Map<Path, Path> saved = new TreeMap<>();
    /** By question; never a secret. */
    final Map<String, String> answers = new TreeMap<>();
    /** Null if the author gave none. */
    String version;

    private Record(Path file) {
        this.file = file;
    }

    static Path file(Archive archive, Path target) {
        return target.resolve(".jarx-" + archive.text(InstallKeys.PRODUCT) + ".record");
    }

    /** An empty record if there is no such file. */
    static Record read(Path file) throws IOException {
        Record record = new Record(file);
        if (Disk.exists(file)) {
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Files.size(file) > RecordText.SIZE_LIMIT) {
                throw record.damaged();
            }
            try {
                new RecordText(record).parse(Files.readAllBytes(file));
            } catch (RuntimeException e) {
                throw record.damaged();
            }
        }
        return record;
    }

    Path target() {
        return file.getParent();
    }

    /** What all other products in the same target have installed and saved. */
    Record neighbours() throws IOException {
        Record all = new Record(file);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(target(), ".jarx-*.record")) {
            for (Path other : files) {
                if (!other.equals(file)) {
                    all.include(other);
                }
            }
        }
        return all;
    }

    private void include(Path other) {
        try {
            Record neighbour = read(other);
            items.putAll(neighbour.items);
            saved.putAll(neighbour.saved);
        } catch (IOException e) {
            // That is for its own product to report.
        }
    }

    /** It is private, since the hash of a filled template would let others guess a secret. */
    void write(Path place) throws IOException {
        byte[] bytes = new RecordText(this).spell();
        if (Disk.UNIX) {
            Files.createFile(place, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.write(place, bytes);
        Sync.file(place);
    }

    /** Takes the place of the one on the disk. */
    void replace() throws IOException {
        Path next = Locations.withEnding(file, ".new");
        Files.deleteIfExists(next);
        write(next);
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    IOException damaged() {
        return new IOException("the install record " + file + " is damaged, so nothing was changed;"
                + " delete it and install again");
    }
}
