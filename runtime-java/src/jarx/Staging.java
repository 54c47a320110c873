package jarx;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Changes the target wholly or not at all. What is new in an existing directory is put together in
 * a private directory inside it, and moves into place by one rename for each file or new tree.
 */
public final class Staging {
    public Path target;
    /** The directories that did not exist before, parents first. */
    public final List<Path> made = new ArrayList<>();

    /** The name of the private directories. It differs by target, as the lock does. */
    private String name;
    /** Where each directory is now: its real path if it exists, else its place in a private one. */
    private final Map<Path, Path> places = new HashMap<>();
    /** For each real directory, its private directory once it has one. */
    private final Map<Path, Path> privates = new HashMap<>();
    private final TreeMap<Path, Entry> declared = new TreeMap<>();
    /** The former modes of what had to be made writable. */
    private final Map<Path, Integer> opened = new HashMap<>();
    private final List<Path> moves = new ArrayList<>();
    private int moved;
    private int madeForTarget;
    private FileChannel lock;

    Staging(String target) throws IOException {
        Path given = Disk.path(target);
        if (!given.isAbsolute()) {
            // Java misreads a working directory whose name the locale cannot spell.
            Disk.path(System.getProperty("user.dir"));
        }
        this.target = given.toAbsolutePath();
    }

    /** Locks the target, checks what is in the way, and makes room for every entry. */
    void begin(List<Entry> entries) throws IOException {
        for (Path missing = target; missing != null && !Files.exists(missing); missing = missing.getParent()) {
            made.add(0, missing);
        }
        madeForTarget = made.size();
        if (madeForTarget > 0) {
            Files.createDirectories(target);
        }
        target = target.toRealPath();
        name = ".jarx-" + Integer.toHexString(target.hashCode());
        lock();
        for (Entry entry : entries) {
            if (entry.isDirectory()) {
                declared.put(destination(entry), entry);
            }
        }
        for (Entry entry : entries) {
            Path path = destination(entry);
            boolean inside = path.startsWith(target) && !new File(entry.destination).isAbsolute();
            if (!inside && entry.destination.equals(entry.name.replace('/', File.separatorChar))) {
                throw new IOException(entry.name + " would lie outside the target");
            }
            if (entry.isDirectory()) {
                directory(path, inside);
            } else {
                stage(path, inside);
            }
        }
    }

    private void lock() {
        try {
            // A holder marks the file that it has deleted, and those who waited on it start over.
            do {
                lock = FileChannel.open(target.resolve(".jarx-lock"),
                        StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
                lock.lock();
            } while (lock.size() == 1);
        } catch (IOException e) {
            // Some file systems have no locks, and with a resolver the target may be read-only.
        }
    }

    public Path destination(Entry entry) throws IOException {
        return target.resolve(Disk.path(entry.destination)).normalize();
    }

    /** Where a file or link is while it is staged. */
    public Path place(Entry entry) throws IOException {
        Path path = destination(entry);
        Path home = places.get(path.getParent());
        Path hidden = privates.get(home);
        return (hidden == null ? home : hidden).resolve(path.getFileName());
    }

    /**
     * Returns where to create what {@link #commit} will move to {@code path}.
     *
     * @param inside whether to refuse a link that leads out of the target
     */
    public Path stage(Path path, boolean inside) throws IOException {
        Path home = path.getParent() == null ? null : directory(path.getParent(), inside);
        if (home != null && !privates.containsKey(home)) {
            return home.resolve(path.getFileName());
        }
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException(path + " is a directory, where a file belongs; move it away");
        }
        if (privates.get(home) == null) {
            privates.put(home, Files.createDirectory(home.resolve(name)));
            Disk.chmod(privates.get(home), 077, 0);
        }
        Path staged = privates.get(home).resolve(path.getFileName());
        moves.add(staged);
        return staged;
    }

    private Path directory(Path path, boolean inside) throws IOException {
        Path place = places.get(path);
        if (place == null) {
            Path parent = path.getParent();
            if (parent != null && (!privates.containsKey(directory(parent, inside))
                    || !Files.exists(path, LinkOption.NOFOLLOW_LINKS))) {
                place = Files.createDirectory(stage(path, inside));
                places.put(path, place);
                made.add(path);
                if (declared.containsKey(path)) {
                    // A private directory must be so when it appears, and writable until then.
                    Disk.permit(place, declared.get(path), 077);
                }
                return place;
            }
            if (!Files.isDirectory(path)) {
                throw new IOException(path + " is in the way of a directory; move it away");
            }
            place = path.toRealPath();
        }
        if (inside && path.startsWith(target) && !place.startsWith(target)) {
            throw new IOException(path + " is a link that leads out of the target; move it away");
        }
        if (places.put(path, place) == null && !privates.containsKey(place)) {
            privates.put(place, null);
            if (declared.containsKey(path) && !Files.isWritable(place)) {
                opened.put(place, Disk.chmod(place, 0700, 0700));
            }
            Disk.delete(place.resolve(name));
        }
        return place;
    }

    void commit() throws IOException {
        for (; moved < moves.size(); moved++) {
            Path path = finalPath(moved);
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                // A second name keeps the old file for a rollback, and leaves no moment without it.
                try {
                    Files.createLink(backup(moved), path);
                } catch (IOException e) {
                    Files.copy(path, backup(moved), LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
                }
                if (!Disk.UNIX) {
                    opened.put(path, Disk.chmod(path, 0200, 0200));
                }
            }
            Files.move(moves.get(moved), path, StandardCopyOption.ATOMIC_MOVE);
        }
        moved = madeForTarget = 0;
        opened.keySet().retainAll(privates.keySet());
        end();
        for (Path path : declared.descendingKeySet()) {
            // The times and modes of a directory that belongs to someone else are not ours to set.
            try {
                Disk.describe(path, declared.get(path));
            } catch (IOException e) {
                continue;
            }
        }
    }

    /** Undoes an unfinished commit, and removes all traces. */
    void end() throws IOException {
        while (moved > 0) {
            Path path = finalPath(--moved);
            if (!Disk.UNIX || !Files.exists(backup(moved), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(path, moves.get(moved), StandardCopyOption.ATOMIC_MOVE);
            }
            if (Files.exists(backup(moved), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(backup(moved), path, StandardCopyOption.ATOMIC_MOVE);
            }
        }
        for (Path hidden : privates.values()) {
            if (hidden != null) {
                Disk.delete(hidden);
            }
        }
        if (lock != null) {
            Files.deleteIfExists(target.resolve(".jarx-lock"));
            try {
                lock.write(ByteBuffer.allocate(1));
            } finally {
                lock.close();
                lock = null;
            }
        }
        for (Path path : opened.keySet()) {
            Disk.chmod(path, 0777, opened.get(path));
        }
        privates.clear();
        opened.clear();
        while (madeForTarget > 0) {
            made.get(--madeForTarget).toFile().delete();
        }
    }

    private Path finalPath(int move) {
        return moves.get(move).getParent().resolveSibling(moves.get(move).getFileName());
    }

    private Path backup(int move) {
        return moves.get(move).resolveSibling(name + move);
    }
}
