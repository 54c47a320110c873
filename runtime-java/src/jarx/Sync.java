package jarx;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.List;

/** Has files on the disk, so that a power cut cannot take them back. */
public final class Sync implements Runnable {
    /** A file system serves the syncs that wait together with one write of its journal. */
    private static final int THREADS = 16;

    private final Iterator<Path> pending;
    private volatile Throwable failure;

    private Sync(Iterator<Path> pending) {
        this.pending = pending;
    }

    /** Syncs a file or a directory. A link has no data apart from its directory's. */
    public static void file(Path path) throws IOException {
        if (Files.isSymbolicLink(path)) {
            return;
        }
        boolean directory = Files.isDirectory(path);
        int needed = Disk.UNIX ? Disk.OWNER_READS : Disk.OWNER_WRITES;
        int mode = directory ? needed : Disk.request(path, needed, needed);
        try (FileChannel channel =
                FileChannel.open(path, Disk.UNIX ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        } catch (IOException e) {
            // Windows and some network file systems cannot sync a directory.
            if (!directory) {
                throw e;
            }
        }
        if ((mode & needed) == 0) {
            Disk.request(path, needed, 0);
        }
    }

    public static void all(List<Path> paths) throws IOException {
        new Sync(paths.iterator()).runOn(Math.min(paths.size(), THREADS));
    }

    private void runOn(int count) throws IOException {
        try {
            for (Thread thread : Threads.start(this, count)) {
                thread.join();
            }
        } catch (InterruptedException e) {
            failure = e;
        }
        if (failure != null) {
            throw new IOException("cannot write to the disk: " + Errors.describe(failure));
        }
    }

    @Override
    public void run() {
        try {
            for (Path path = take(); path != null; path = take()) {
                file(path);
            }
        } catch (Throwable e) {
            failure = e;
        }
    }

    private synchronized Path take() {
        return failure == null && pending.hasNext() ? pending.next() : null;
    }
}
