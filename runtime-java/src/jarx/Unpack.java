package jarx;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The last step: writes and verifies every entry on several threads, then commits them. */
public final class Unpack extends Step implements Runnable {
    private static final int LARGE = 4 << 20;

    private final AtomicInteger cursor = new AtomicInteger();
    private final Thread hook = new Thread(this);
    private Staging staging;

    @Override
    protected void perform() throws Exception {
        String target = archive.target;
        if (archive.dryRun) {
            for (Entry entry : archive.entries) {
                boolean asIs = target == null || new File(entry.destination).isAbsolute();
                String destination = asIs ? entry.destination : new File(target) + File.separator + entry.destination;
                System.out.println(Main.printable(entry.name) + "\t" + Main.printable(destination));
            }
            return;
        }
        Runtime.getRuntime().addShutdownHook(hook);
        staging = new Staging(target == null ? "" : target);
        unpack();

        int files = 0;
        for (Entry entry : archive.entries) {
            if (archive.verbose) {
                Main.say(entry.destination);
            }
            files += entry.isDirectory() ? 0 : 1;
        }
        if (!archive.quiet) {
            Main.say("Unpacked " + files + (files == 1 ? " file to " : " files to ")
                    + (archive.where == null ? staging.target : archive.where));
        }
    }

    private synchronized void unpack() throws Exception {
        try {
            staging.begin(archive.entries);
            long total = 1;
            for (Entry entry : archive.entries) {
                total += entry.size;
            }
            Thread[] workers = new Thread[Math.min(Runtime.getRuntime().availableProcessors(), 8)];
            for (int i = 0; i < workers.length; i++) {
                (workers[i] = new Thread(this)).start();
            }
            boolean showProgress = !archive.quiet && Main.terminal();
            for (Thread worker : workers) {
                while (worker.isAlive()) {
                    if (showProgress) {
                        System.out.print("Unpacking: " + archive.progress.get() * 100 / total + "%\r");
                    }
                    worker.join(100);
                }
            }
            if (showProgress) {
                System.out.print("                \r");
            }
            if (archive.failure != null) {
                throw new IOException(Main.describe(archive.failure));
            }
            archive.first.staged(staging);
            staging.commit();
        } finally {
            staging.end();
        }
    }

    @Override
    public void run() {
        if (Thread.currentThread() == hook) {
            // On Ctrl-C or SIGTERM, hold the JVM until the main thread has cleaned up.
            archive.failure = new IOException("interrupted");
            synchronized (this) {
                return;
            }
        }
        // Two rounds, large files first, so that the threads end together.
        int count = archive.entries.size();
        for (int i; archive.failure == null && (i = cursor.getAndIncrement()) < 2 * count;) {
            Entry entry = archive.entries.get(i % count);
            if (i < count != entry.size > LARGE || entry.isDirectory() || entry.isLink()) {
                continue;
            }
            try {
                Path file = staging.place(entry);
                try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
                    archive.extract(entry, out);
                }
                Disk.describe(file, entry);
            } catch (Throwable e) {
                synchronized (cursor) {
                    if (archive.failure == null) {
                        archive.failure = new IOException("cannot unpack " + entry.name + ": " + Main.describe(e));
                    }
                }
            }
        }
    }

    static void pump(Entry entry, InputStream in, OutputStream out, boolean dropCr) throws IOException {
        byte[] buffer = new byte[(int) Math.min(Math.max(entry.size, entry.sourceSize) + 64, 65536)];
        for (int got; (got = in.read(buffer)) >= 0;) {
            out.write(buffer, 0, dropCr ? dropCr(buffer, got) : got);
        }
    }

    private static int dropCr(byte[] buffer, int length) {
        int kept = 0;
        for (int i = 0; i < length; i++) {
            byte b = buffer[i];
            buffer[kept] = b;
            // Adds 0 for CR and 1 for all else; a branch here would be mispredicted once a line.
            kept += -((b & 0xff) ^ '\r') >>> 31;
        }
        return kept;
    }

    @Override
    protected void copy(Entry entry, InputStream in, OutputStream out) throws IOException {
        if (entry.get("charset") == null) {
            pump(entry, in, out, false);
        } else {
            Text.convert(entry, in, out);
        }
    }

    @Override
    protected void options(List<String> arguments) {
    }

    @Override
    protected void staged(Staging staged) {
    }

    @Override
    protected void finish() {
    }
}
