package jarx.launch;

import jarx.Disk;
import jarx.Entry;
import jarx.Sync;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One unpacked application: its directory, its lock and its record. docs/reference/launching.md has the layout. */
final class Slot {
    static final String LOCK = ".lock";
    private static final String RECORD = ".ready";
    private static final String EXTRAS = ".run-1";
    /** The bytes to lock. Byte 0 is written, which Windows forbids while another process locks it. */
    private static final int USING = 1;
    private static final int FILLING = 2;
    private static final long MISSING = -1;
    private static final long DIRECTORY = -2;

    final String name;
    final Path directory;
    final Path lock;
    final Path record;
    /** The directory for what starts add: stamps, long paths and start caches. */
    final Path extras;
    /** Whether it goes away when this JVM ends. */
    boolean isTemporary;
    private FileChannel channel;
    private boolean writable;
    private String origin;
    private long[] sizes;

    Slot(Path root, String name) {
        this.name = name;
        directory = root.resolve(name);
        lock = root.resolve(name.concat(LOCK));
        record = root.resolve(name.concat(RECORD));
        extras = root.resolve(name.concat(EXTRAS));
    }

    /** Keeps the slot from being removed for as long as this process lives. */
    void use() throws IOException {
        do {
            if (channel != null) {
                channel.close();
            }
            try {
                channel = FileChannel.open(lock,
                        StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
                writable = true;
            } catch (IOException e) {
                // A full cache serves even on a read-only file system.
                channel = FileChannel.open(lock, StandardOpenOption.READ);
                writable = false;
            }
            channel.lock(USING, 1, true);
        } while (wasRemoved(channel));
        lock.toFile().setLastModified(System.currentTimeMillis());
    }

    /** Who removes a slot marks the deleted lock, for those who waited on it. */
    private boolean wasRemoved(FileChannel opened) throws IOException {
        return opened.size() > 0 && lock.toFile().length() == 0;
    }

    void checkWritable() throws IOException {
        if (!writable || !Files.isWritable(lock.getParent())) {
            throw new IOException(lock.getParent() + " is read-only");
        }
    }

    /** Makes their directory if need be. */
    boolean canKeepExtras() {
        return !isTemporary && (extras.toFile().mkdir() || Files.isWritable(extras));
    }

    /** Makes a file appear whole, also after a power cut. */
    static void publish(Path file, byte[] content) throws IOException {
        Path fresh = file.resolveSibling(file.getFileName() + "." + System.nanoTime());
        try {
            Files.write(fresh, content, StandardOpenOption.CREATE_NEW);
            Sync.file(fresh);
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(fresh);
        }
    }

    FileLock awaitTurn() throws IOException {
        return channel.lock(FILLING, 1, false);
    }

    /** Reads the record, which is whole only if the slot has once been filled. */
    boolean isReady() {
        try {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(record)));
            origin = in.readUTF();
            sizes = new long[in.available() / Long.BYTES];
            for (int i = 0; i < sizes.length; i++) {
                sizes[i] = in.readLong();
            }
            return sizes.length > 0 && sizes[sizes.length - 1] == sizes.length - 1;
        } catch (IOException e) {
            return false;
        }
    }

    /** The entries that are not as the record has them. Call {@link #isReady} first. */
    List<Entry> lacking(List<Entry> entries) throws IOException {
        List<Entry> lacking = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            if (sizes.length != entries.size() + 1 || size(entries.get(i)) != sizes[i] || sizes[i] == MISSING) {
                lacking.add(entries.get(i));
            }
        }
        return lacking;
    }

    /** Removes a file where a directory belongs, and the reverse, which unpacking would refuse. */
    void makeRoomFor(List<Entry> entries) throws IOException {
        for (Entry entry : entries) {
            Path path = directory.resolve(Disk.path(entry.destination));
            Path part = directory;
            while (!part.equals(path) && Files.isDirectory(part, LinkOption.NOFOLLOW_LINKS)) {
                part = part.resolve(path.getName(part.getNameCount()));
            }
            boolean shouldBeDirectory = !part.equals(path) || entry.isDirectory();
            if (Files.isDirectory(part, LinkOption.NOFOLLOW_LINKS) != shouldBeDirectory) {
                Disk.delete(part);
            }
        }
    }

    void markReady(String archive, List<Entry> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeUTF(archive);
        for (Entry entry : entries) {
            out.writeLong(size(entry));
        }
        out.writeLong(entries.size());
        if (!isTemporary) {
            Sync.all(Files.walk(directory).collect(Collectors.toList()));
        }
        Files.write(record, bytes.toByteArray());
    }

    private long size(Entry entry) throws IOException {
        Path path = directory.resolve(Disk.path(entry.destination));
        try {
            BasicFileAttributes found =
                    Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return found.isDirectory() ? DIRECTORY : found.size();
        } catch (IOException e) {
            return MISSING;
        }
    }

    boolean isFrom(String archive) {
        return isReady() && new File(origin).equals(new File(archive));
    }

    /** Removes the slot unless it is in use, and returns whether it did. */
    boolean remove() throws IOException {
        try (FileChannel held = FileChannel.open(lock, StandardOpenOption.WRITE)) {
            if (held.tryLock(USING, 1, false) == null || wasRemoved(held) || HeadStarts.mayBeRunning(this)) {
                return false;
            }
            Files.deleteIfExists(record);
            Disk.delete(extras);
            Disk.delete(directory);
            Files.delete(lock);
            held.write(ByteBuffer.allocate(1));
            return true;
        }
    }
}
