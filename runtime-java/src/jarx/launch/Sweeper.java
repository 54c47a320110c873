package jarx.launch;

import jarx.Disk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Removes applications that nobody uses. What it cannot remove now is left for the next time. */
final class Sweeper {
    private static final long DAY_MILLIS = 24 * 60 * 60 * 1000L;
    private static final long KEPT_MILLIS = 30 * DAY_MILLIS;

    private Sweeper() {
    }

    /** Removes what an earlier file at {@code archive} has unpacked, and what is long unused. */
    static void sweep(Slot own, String archive) {
        for (Slot slot : slots(own.directory.getParent())) {
            // Closing any channel to our own lock would release it.
            if (slot.name.equals(own.name)) {
                continue;
            }
            boolean sameContent = slot.name.regionMatches(0, own.name, 0, Cache.DIGEST_DIGITS);
            try {
                if (isLongUnused(slot.lock) || !sameContent && slot.isFrom(archive)) {
                    slot.remove();
                }
            } catch (IOException e) {
                continue;
            }
        }
    }

    /** Removes the temporary directories of starts that were killed. */
    static void sweepTemporary(Slot own) {
        Path ownRoot = own.directory.getParent();
        for (String name : names(ownRoot.getParent())) {
            try {
                Path root = ownRoot.resolveSibling(name);
                if (!name.startsWith(CacheRoot.TEMPORARY_PREFIX) || root.equals(ownRoot)
                        || Files.isSymbolicLink(root) || !CacheRoot.isOurs(root)) {
                    continue;
                }
                for (Slot slot : slots(root)) {
                    // A young slot without a record may be one whose owner is about to lock it.
                    if ((slot.isReady() || idleMillis(slot.lock) > DAY_MILLIS) && slot.remove()) {
                        Disk.delete(root);
                    }
                }
            } catch (IOException | InvalidPathException e) {
                continue;
            }
        }
    }

    /** Unlike a shutdown hook, this waits for the application's own hooks, which need their classes. */
    static void removeAtExit(File file) {
        file.deleteOnExit();
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (File child : children == null ? new File[0] : children) {
            try {
                removeAtExit(child);
            } catch (InvalidPathException e) {
                continue;
            }
        }
    }

    static boolean isLongUnused(Path stamp) {
        return idleMillis(stamp) > KEPT_MILLIS;
    }

    private static long idleMillis(Path stamp) {
        return System.currentTimeMillis() - stamp.toFile().lastModified();
    }

    /** Removes the oldest of the files whose names end so, until {@code count} are left. */
    static void keepNewest(File directory, String ending, int count) {
        TreeMap<String, File> byTime = new TreeMap<>();
        for (String name : names(directory.toPath())) {
            if (name.endsWith(ending)) {
                File file = new File(directory, name);
                // The sum has the same number of digits for all times.
                byTime.put(Long.toString(file.lastModified() + Long.MAX_VALUE / 2) + name, file);
            }
        }
        while (byTime.size() > count) {
            byTime.pollFirstEntry().getValue().delete();
        }
    }

    private static List<Slot> slots(Path root) {
        List<Slot> slots = new ArrayList<>();
        for (String name : names(root)) {
            if (name.matches("[0-9a-f]{32}(-[0-9a-f]+)?\\.lock")) {
                slots.add(new Slot(root, name.substring(0, name.length() - Slot.LOCK.length())));
            }
        }
        return slots;
    }

    static String[] names(Path directory) {
        String[] names = directory.toFile().list();
        return names == null ? new String[0] : names;
    }
}
