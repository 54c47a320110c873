package jarx.install;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.util.Map;
import java.util.TreeMap;

/** What one product has installed from one target. docs/installers.md has the format. */
final class Record {
    static final String DIRECTORY = "directory -";

    private static final String MAGIC = "jarx-record ";
    private static final int VERSION = 1;
    private static final int SIZE_LIMIT = 256 << 20;
    /** "end ", the hash and a newline. */
    private static final int END_LENGTH = 69;

    final Path file;
    /** The fingerprint of each path, or {@link #DIRECTORY}. A directory sorts before its content. */
    final TreeMap<Path, String> items = new TreeMap<>();

    Record(Path file) {
        this.file = file;
    }

    static Path file(Path target, String product) {
        return target.resolve(".jarx-" + product + ".record");
    }

    /** An empty record if there is no such file. */
    static Record read(Path file) throws IOException {
        Record record = new Record(file);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Files.size(file) > SIZE_LIMIT) {
                throw record.damaged();
            }
            try {
                record.parse(Files.readAllBytes(file));
            } catch (RuntimeException e) {
                throw record.damaged();
            }
        }
        return record;
    }

    /** The items of all other products in the same target. */
    Map<Path, String> neighbours() throws IOException {
        Map<Path, String> all = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(file.getParent(), ".jarx-*.record")) {
            for (Path other : files) {
                try {
                    if (!other.equals(file)) {
                        all.putAll(read(other).items);
                    }
                } catch (IOException e) {
                    // That is for its own product to report.
                    continue;
                }
            }
        }
        return all;
    }

    private void parse(byte[] bytes) throws IOException {
        String[] lines = new String(bytes, StandardCharsets.UTF_8).split("\n", -1);
        if (lines[0].matches(MAGIC + "\\d{1,9}") && Integer.parseInt(lines[0].substring(MAGIC.length())) > VERSION) {
            throw new IOException(file + " is from a newer jarx; use the uninstaller that came with it");
        }
        int last = lines.length - 2;
        if (!lines[0].equals(MAGIC + VERSION) || !(lines[last] + "\n" + lines[last + 1])
                .equals(end(bytes, bytes.length - END_LENGTH))) {
            throw damaged();
        }
        Path target = file.getParent();
        String base = Locations.uri(target) + "/";
        for (int i = 1; i < last; i++) {
            String[] fields = lines[i].split(" ", 3);
            String print = fields[0] + " " + fields[1];
            boolean outside = fields[2].startsWith("file:/");
            Path path = fields[2].equals(".") ? target : Locations.path(outside ? fields[2] : base + fields[2]);
            if (!print.matches("(file|link) [0-9a-f]{64}|" + DIRECTORY) || !path.normalize().equals(path)
                    || !outside && !path.startsWith(target)) {
                throw damaged();
            }
            items.put(path, print);
        }
    }

    /** It is private, since the hash of a filled template would let others guess a secret. */
    void write(Path place) throws IOException {
        Path target = file.getParent();
        String base = Locations.uri(target) + "/";
        StringBuilder text = new StringBuilder(MAGIC + VERSION + "\n");
        for (Map.Entry<Path, String> item : items.entrySet()) {
            String uri = item.getKey().equals(target) ? "." : Locations.uri(item.getKey());
            // A directory may be named "file:".
            String spelled = uri.startsWith(base) ? uri.substring(base.length()).replace(":", "%3A") : uri;
            text.append(item.getValue()).append(' ').append(spelled).append('\n');
        }
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        if (bytes.length > SIZE_LIMIT - END_LENGTH) {
            throw new IOException("the install record would pass its limit of 256 MiB");
        }
        if (File.separatorChar == '/') {
            Files.createFile(place, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.write(place, bytes);
        Files.write(place, end(bytes, bytes.length).getBytes(StandardCharsets.UTF_8), StandardOpenOption.APPEND);
    }

    private static String end(byte[] bytes, int length) {
        MessageDigest digest = Fingerprint.digest();
        digest.update(bytes, 0, length);
        return "end " + Fingerprint.hex(digest) + "\n";
    }

    private IOException damaged() {
        return new IOException("the install record " + file + " is damaged, so nothing was changed;"
                + " delete it and install again");
    }
}
