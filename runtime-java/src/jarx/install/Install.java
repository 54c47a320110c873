package jarx.install;

import jarx.Entry;
import jarx.EntryKeys;
import jarx.Staging;
import jarx.Step;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Commits a record and an uninstaller with the files, and clears away what an earlier version left. */
public final class Install extends Step {
    private final Map<Entry, String> prints = new ConcurrentHashMap<>();
    private final List<String> remarks = new ArrayList<>();
    /** All that this version has, also where an existing file is spared. */
    private final Map<Entry, Path> paths = new HashMap<>();
    private Record record;

    @Override
    protected void perform() throws Exception {
        Path file = Record.file(Locations.target(archive), archive.text(InstallKeys.PRODUCT));
        // A bad record shall stop the run before the work, and not after it.
        record = Record.read(file);
        Obstacles obstacles = new Obstacles(record);
        synchronized (obstacles) {
            boolean done = false;
            try {
                if (!archive.dryRun && !record.items.isEmpty()) {
                    obstacles.moveAside(archive);
                }
                for (Entry entry : archive.entries) {
                    paths.put(entry, Locations.of(file.getParent(), entry));
                }
                super.perform();
                done = true;
            } finally {
                obstacles.end(done);
            }
        }
        for (String remark : remarks) {
            Setup.tell(archive, remark);
        }
        if (!record.items.isEmpty()) {
            removeObsolete();
        }
    }

    @Override
    protected void copy(Entry entry, InputStream in, OutputStream out) throws IOException {
        MessageDigest digest = Fingerprint.digest();
        super.copy(entry, in, new DigestOutputStream(out, digest));
        prints.put(entry, Fingerprint.ofFile(digest));
    }

    /** The record keeps the earlier items until they are gone, so that a kill orphans none. */
    @Override
    protected void staged(Staging staging) throws Exception {
        super.staged(staging);
        // Now the target is locked.
        record = Record.read(record.file);
        Map<Path, String> neighbours = record.neighbours();
        for (Entry entry : archive.entries) {
            if (!entry.isDirectory()) {
                Path path = paths.get(entry);
                Path place = staging.place(entry);
                String before = record.items.put(path, entry.isLink() ? Fingerprint.of(place) : prints.get(entry));
                if (before != null && !entry.has(EntryKeys.OVERWRITE) && !before.equals(Fingerprint.of(path))) {
                    Backup.stage(staging, path, place, remarks);
                }
            }
        }
        for (Path made : staging.made) {
            record.items.put(Locations.real(made), Record.DIRECTORY);
        }
        // The last product to go removes the directories that they share.
        for (Path path : current()) {
            if (Record.DIRECTORY.equals(neighbours.get(path))) {
                record.items.put(path, Record.DIRECTORY);
            }
        }
        Path uninstaller = Files.write(staging.stage(uninstaller(), true), archive.resource("uninstaller"));
        record.items.put(uninstaller(), Fingerprint.of(uninstaller));
        record.write(staging.stage(record.file, true));
    }

    private Path uninstaller() {
        return record.file.resolveSibling(archive.text(InstallKeys.UNINSTALLER));
    }

    /** This version's paths, and the directories above them. */
    private Set<Path> current() {
        List<Path> own = new ArrayList<>(paths.values());
        own.add(uninstaller());
        Set<Path> current = new HashSet<>();
        for (Path path : own) {
            while (path != null && current.add(path)) {
                path = path.getParent();
            }
        }
        return current;
    }

    private void removeObsolete() throws IOException {
        Set<Path> current = current();
        Map<String, Path> folded = new HashMap<>();
        for (Path path : current) {
            folded.put(fold(path), path);
        }
        Removal removal = new Removal(archive, record);
        int count = record.items.size();
        for (Path path : new ArrayList<>(record.items.descendingKeySet())) {
            if (!current.contains(path) && (isAlias(path, folded.get(fold(path)))
                    || removal.remove(path, record.items.get(path)))) {
                record.items.remove(path);
            }
        }
        if (archive.dryRun) {
            return;
        }
        if (removal.files > 0) {
            Setup.tell(archive, "Removed " + Uninstall.count(removal.files) + " that this version no longer has");
        }
        if (record.items.size() < count) {
            Path next = record.file.resolveSibling(record.file.getFileName() + ".new");
            Files.deleteIfExists(next);
            record.write(next);
            Files.move(next, record.file, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static String fold(Path path) {
        return path.toString().toLowerCase(Locale.ROOT);
    }

    /** Where letter case does not count, the old name of a file may be its new name too. */
    private static boolean isAlias(Path old, Path current) throws IOException {
        return current != null && Files.exists(old) && Files.exists(current)
                && Files.isSymbolicLink(old) == Files.isSymbolicLink(current) && Files.isSameFile(old, current);
    }
}
