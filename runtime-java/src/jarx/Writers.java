package jarx;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** The threads that write the files to their staged places. */
final class Writers implements Runnable {
    private static final int MOST_THREADS = 8;
    private static final int LARGE = 4 << 20;
    private static final int PROGRESS_MILLISECONDS = 100;

    private final Archive archive;
    private final Staging staging;
    /** Large files come first, so that the threads end together. */
    private final List<Entry> files = new ArrayList<>();
    private int taken;

    Writers(Archive archive, Staging staging) {
        this.archive = archive;
        this.staging = staging;
        int large = 0;
        for (Entry entry : archive.entries) {
            if (!entry.isDirectory() && !entry.isLink()) {
                files.add(entry.size > LARGE ? large++ : files.size(), entry);
            }
        }
    }

    /** Returns when all threads have ended, and throws the first failure of any. */
    void writeAll() throws Exception {
        Thread[] threads = new Thread[Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS)];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new Thread(this);
            threads[i].start();
        }
        await(threads, !archive.quiet && Terminal.isInteractive());
        if (archive.failure != null) {
            throw new IOException(Errors.describe(archive.failure));
        }
    }

    private void await(Thread[] threads, boolean showProgress) throws InterruptedException {
        // Never 0, since it is divided by.
        long total = 1;
        for (Entry entry : archive.entries) {
            total += entry.size;
        }
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                if (showProgress) {
                    System.out.print("Unpacking: " + archive.progress.get() * 100 / total + "%\r");
                }
                thread.join(PROGRESS_MILLISECONDS);
            }
        }
        if (showProgress) {
            System.out.print("                \r");
        }
    }

    @Override
    public void run() {
        for (Entry entry = take(); entry != null; entry = take()) {
            try {
                write(entry);
            } catch (Throwable e) {
                fail(entry, e);
            }
        }
    }

    /** The next file, or null if there is none or any thread has failed. */
    private synchronized Entry take() {
        return archive.failure == null && taken < files.size() ? files.get(taken++) : null;
    }

    private void write(Entry entry) throws Exception {
        Path file = staging.place(entry);
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
            archive.extract(entry, out);
        }
        Disk.setTimeAndMode(file, entry);
    }

    private synchronized void fail(Entry entry, Throwable cause) {
        if (archive.failure == null) {
            archive.failure = new IOException("cannot unpack " + entry.name + ": " + Errors.describe(cause));
        }
    }
}
