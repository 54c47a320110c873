package jarx;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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
    /** The directories that are entries. */
    private final TreeMap<Path, Entry> declared = new TreeMap<>();
    /** The former modes of what had to be made writable. */
    private final Map<Path, Integer> opened = new HashMap<>();
    /** What is staged in the private directories, and how many of these are in place. */
    private final List<Path> moves = new ArrayList<>();
    private int moved;
    /** How many at the start of {@link #made} are the target and its parents. */
    private int madeForTarget;
    private TargetLock lock;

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
        makeTarget();
        name = ".jarx-" + Integer.toHexString(target.hashCode());
        lock = new TargetLock(target);
        for (Entry entry : entries) {
            if (entry.isDirectory()) {
                declared.put(destination(entry), entry);
            }
        }
        for (Entry entry : entries) {
            makeRoom(entry);
        }
    }

    private void makeTarget() throws IOException {
        for (Path missing = target; missing != null && !Files.exists(missing); missing = missing.getParent()) {
            made.add(0, missing);
        }
        madeForTarget = made.size();
        if (madeForTarget > 0) {
            Files.createDirectories(target);
        }
        target = target.toRealPath();
    }

    private void makeRoom(Entry entry) throws IOException {
        Path path = destination(entry);
        boolean inside = path.startsWith(target) && !new File(entry.destination).isAbsolute();
        boolean byResolver = !entry.destination.equals(entry.name.replace('/', File.separatorChar));
        if (!inside && !byResolver) {
            throw new IOException(entry.name + " would lie outside the target");
        }
        if (entry.isDirectory()) {
            directory(path, inside);
        } else {
            stage(path, inside);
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
        if (home != null && isNew(home)) {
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

    /** Returns where a directory is now, after making it if it does not exist. */
    private Path directory(Path path, boolean inside) throws IOException {
        Path place = places.get(path);
        if (place == null) {
            Path parent = path.getParent();
            if (parent != null && (isNew(directory(parent, inside)) || !exists(path))) {
                return makeDirectory(path, inside);
            }
            if (!Files.isDirectory(path)) {
                throw new IOException(path + " is in the way of a directory; move it away");
            }
            place = path.toRealPath();
        }
        if (inside && path.startsWith(target) && !place.startsWith(target)) {
            throw new IOException(path + " is a link that leads out of the target; move it away");
        }
        boolean firstVisit = places.put(path, place) == null;
        // Links may give one directory several paths.
        if (firstVisit && !privates.containsKey(place)) {
            enterExisting(place, declared.containsKey(path));
        }
        return place;
    }

    private Path makeDirectory(Path path, boolean inside) throws IOException {
        Path place = Files.createDirectory(stage(path, inside));
        places.put(path, place);
        made.add(path);
        if (declared.containsKey(path)) {
            // A private directory must be so when it appears, and writable until then.
            Disk.setMode(place, declared.get(path), 077);
        }
        return place;
    }

    private void enterExisting(Path place, boolean isEntry) throws IOException {
        privates.put(place, null);
        if (isEntry && !Files.isWritable(place)) {
            opened.put(place, Disk.chmod(place, 0700, 0700));
        }
        // What a killed run has left.
        Disk.delete(place.resolve(name));
    }

    /** Whether the place of a directory is a staged one, so that all within it moves along. */
    private boolean isNew(Path place) {
        return !privates.containsKey(place);
    }

    /** Moves all that is staged into place. */
    void commit() throws IOException {
        while (moved < moves.size()) {
            moveIn(moved);
            moved++;
        }
        // Nothing is to be undone now, and only directories get their former modes back.
        moved = 0;
        madeForTarget = 0;
        opened.keySet().retainAll(privates.keySet());
        end();
        for (Path path : declared.descendingKeySet()) {
            try {
                Disk.setTimeAndMode(path, declared.get(path));
            } catch (IOException e) {
                // The times and modes of a directory that belongs to someone else are not ours to set.
            }
        }
    }

    private void moveIn(int move) throws IOException {
        Path path = finalPath(move);
        if (exists(path)) {
            // A second name keeps the old file for a rollback, and leaves no moment without it.
            try {
                Files.createLink(backup(move), path);
            } catch (IOException e) {
                Files.copy(path, backup(move), LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
            }
            if (!Disk.UNIX) {
                opened.put(path, Disk.chmod(path, Disk.OWNER_WRITES, Disk.OWNER_WRITES));
            }
        }
        rename(moves.get(move), path);
    }

    private void moveBack(int move) throws IOException {
        Path path = finalPath(move);
        boolean replaced = exists(backup(move));
        if (!replaced || !Disk.UNIX) {
            rename(path, moves.get(move));
        }
        if (replaced) {
            rename(backup(move), path);
        }
    }

    /** Undoes an unfinished commit, and removes all traces. */
    void end() throws IOException {
        while (moved > 0) {
            moved--;
            moveBack(moved);
        }
        for (Path hidden : privates.values()) {
            if (hidden != null) {
                Disk.delete(hidden);
            }
        }
        if (lock != null) {
            lock.release();
        }
        for (Path path : opened.keySet()) {
            Disk.chmod(path, 0777, opened.get(path));
        }
        privates.clear();
        opened.clear();
        while (madeForTarget > 0) {
            madeForTarget--;
            made.get(madeForTarget).toFile().delete();
        }
    }

    private Path finalPath(int move) {
        return moves.get(move).getParent().resolveSibling(moves.get(move).getFileName());
    }

    private Path backup(int move) {
        return moves.get(move).resolveSibling(name + move);
    }

    private static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    private static void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }
}
