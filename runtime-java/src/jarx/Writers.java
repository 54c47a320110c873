package jarx;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** The threads that write the files to their staged places. */
final class Writers implements Runnable {
    private static final int BATCH_FILES = 64;
    private static final int BATCH_BYTES = 1 << 20;
    private static final int LARGE = 4 << 20;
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

    /**
     * Runs of files that follow each other, so that threads seldom meet in a directory. Large files come
     * first, so that the threads end together.
     */
    static List<List<Entry>> neighbours(List<Entry> files) {
        List<List<Entry>> runs = new ArrayList<>();
        int large = 0;
        for (int from = 0, to = 0; from < files.size(); from = to) {
            long bytes = 0;
            while (to < files.size() && to - from < BATCH_FILES && bytes < BATCH_BYTES) {
                bytes += files.get(to++).size;
            }
            runs.add(bytes > LARGE ? large++ : runs.size(), files.subList(from, to));
        }
        return runs;
    }

    /** Returns when all threads have ended, and throws the first failure of any. */
    void writeAll() throws Exception {
        Thread[] threads = new Thread[Math.min(archive.threads, batches.size())];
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
        for (List<Entry> batch = take(); batch != null; batch = take()) {
            writeBatch(batch);
        }
    }

    /** The next batch, or null if there is none or any thread has failed. */
    private synchronized List<Entry> take() {
        return archive.failure == null && taken < batches.size() ? batches.get(taken++) : null;
    }

    private void writeBatch(List<Entry> batch) {
        // The last file that was placed in full, if java.io can spell its directory.
        Entry placed = null;
        File directory = null;
        for (Entry entry : batch) {
            try {
                String name = entry.nameBeside(placed);
                if (name != null && isAscii(name)) {
                    write(entry, new File(directory, name));
                } else {
                    Path file = staging.place(entry);
                    write(entry, file);
                    directory = file.getParent().toFile();
                    placed = directory.getPath().indexOf('\ufffd') < 0 ? entry : null;
                }
            } catch (Throwable e) {
                fail(entry, e);
                return;
            }
        }
    }

    private static boolean isAscii(String name) {
        return name.getBytes(StandardCharsets.UTF_8).length == name.length();
    }

    /** java.io leaves far less to the JIT compiler, but it garbles a name that the locale cannot spell. */
    private void write(Entry entry, File file) throws Exception {
        if (!file.createNewFile()) {
            throw new FileAlreadyExistsException(file.getPath());
        }
        try (OutputStream out = new FileOutputStream(file)) {
            archive.extract(entry, out);
        }
        if (entry.has(EntryKeys.MASK) || entry.modified < 0 || !file.setLastModified(entry.modified)) {
            Disk.setTimeAndMode(file.toPath(), entry);
        }
    }

    private void write(Entry entry, Path file) throws Exception {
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
