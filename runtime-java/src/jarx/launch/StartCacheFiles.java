package jarx.launch;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** The files of one start cache. docs/reference/launching.md has the layout. */
final class StartCacheFiles {
    static final String ARCHIVE_ENDING = ".jsa";
    private static final int ATTEMPTS = 3;
    /** The time that a maker has to take its lock. */
    private static final long GRACE_MILLIS = 10_000;

    /** The path that all of them begin with. */
    final String stem;
    /** Is whole if it is there. */
    final File archive;
    /** The classes that a start has loaded. */
    final File list;
    /** Has a byte for each attempt that has failed. */
    private final File lock;

    StartCacheFiles(String stem) {
        this.stem = stem;
        archive = new File(stem + ARCHIVE_ENDING);
        list = new File(stem + ".classes");
        lock = new File(stem + ".lock");
    }

    boolean hasFailedForGood() {
        return lock.length() >= ATTEMPTS;
    }

    /** Returns whether it is this start's turn to list its classes. */
    boolean claimList() throws IOException {
        if (list.exists() && Math.abs(System.currentTimeMillis() - list.lastModified()) > GRACE_MILLIS) {
            try (FileChannel channel = openLock()) {
                // The maker was killed.
                if (channel.tryLock() != null) {
                    Files.deleteIfExists(list.toPath());
                }
            }
        }
        return list.createNewFile();
    }

    FileChannel openLock() throws IOException {
        return FileChannel.open(lock.toPath(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
