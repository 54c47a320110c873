package jarx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The threads that write the files to their staged places. */
final class Writers implements Runnable {
    private static final int PROGRESS_MILLISECONDS = 100;

    private final Archive archive;
    private final Staging staging;
    private final List<List<Entry>> batches;
    private int taken;

    Writers(Archive archive, Staging staging) {
        this.archive = archive;
        this.staging = staging;
        List<Entry> files = new ArrayList<>(archive.entries.size());
        for (Entry entry : archive.entries) {
            if (!entry.isDirectory() && !entry.isLink()) {
                files.add(entry);
            }
        }
        batches = archive.first.batches(files);
    }

    /** Returns when all threads have ended, and throws the first failure of any. */
    void writeAll() throws Exception {
        Thread[] threads = Threads.start(this, Math.min(archive.threads, batches.size()));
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
        for (List<Entry> batch = take(); batch != null; batch = take()) {
            for (Entry entry : batch) {
                try {
                    archive.first.write(entry, staging);
                } catch (Throwable e) {
                    fail(entry, e);
                    return;
                }
            }
        }
    }

    /** The next batch, or null if there is none or any thread has failed. */
    private synchronized List<Entry> take() {
        return archive.failure == null && taken < batches.size() ? batches.get(taken++) : null;
    }

    private synchronized void fail(Entry entry, Throwable cause) {
        if (archive.failure == null) {
            archive.failure = new IOException("cannot unpack " + entry.name + ": " + Errors.describe(cause));
        }
    }
}
