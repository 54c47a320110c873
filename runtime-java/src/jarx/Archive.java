package jarx;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.CodeSigner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** The running archive: its index, and the state that its steps share. */
public final class Archive {
    private static final int RESOURCE_LIMIT = 256 << 20;
    private static final int MOST_THREADS = 16;
    private static final int COPY_BUFFER = 64 << 10;

    public final File file;
    /** The file's time when it was opened. */
    public final long modified;
    /** A hash of the index, and so of all the content. */
    public final byte[] digest = new byte[32];
    /** The entries to unpack. A step may remove some. */
    public final List<Entry> entries = new ArrayList<>();
    /** The installer's variables: String, Long or Boolean. */
    public final Map<String, Object> variables = new HashMap<>();
    /** How many stored bytes have been read. */
    public final AtomicLong progress = new AtomicLong();

    /** The directory to unpack into; null for the working directory. */
    public String target;
    /** What the summary names in place of the target, if a resolver sent the files elsewhere. */
    public Object where;
    /** How many threads write files: more than cores, since they wait for the disk and vie with the JIT compiler. */
    public int threads = Math.min(2 * Runtime.getRuntime().availableProcessors(), MOST_THREADS);
    public boolean dryRun;
    public boolean quiet;
    public boolean verbose;
    /** The first failure on any thread. Once it is set, all reading stops. */
    public volatile Throwable failure;

    final CodeSigner[] signers = Archive.class.getProtectionDomain().getCodeSource().getCodeSigners();
    /** The SHA-256 of each entry, off the heap to leave that to the entries. */
    ByteBuffer hashes;
    Step first;
    private final ThreadLocal<Tools> tools = new ThreadLocal<>();
    private final JarFile jar;
    private final Map<String, String[]> settings;

    Archive(File file) throws Exception {
        this.file = file;
        modified = file.lastModified();
        jar = new JarFile(file);
        settings = readIndex();
        linkSteps(list(Keys.STEPS));
    }

    private void linkSteps(String[] classes) throws Exception {
        for (int i = classes.length - 1; i >= 0; i--) {
            Step step = (Step) Class.forName(classes[i]).getConstructor().newInstance();
            step.archive = this;
            step.next = first;
            first = step;
        }
    }

    /** Whether a key of any type is set. */
    public boolean has(String key) {
        return list(key) != null;
    }

    /** Whether a {@link Key.Flag} is set. */
    public boolean flag(String key) {
        return has(key);
    }

    /** The value of a {@link Key.Text}, or null. */
    public String text(String key) {
        return has(key) ? list(key)[0] : null;
    }

    /** The value of a {@link Key.Number}. */
    public int number(String key, int otherwise) {
        return has(key) ? Integer.parseInt(text(key)) : otherwise;
    }

    /** The values of a {@link Key.List}, or null. */
    public String[] list(String key) {
        return settings.get(key);
    }

    private Map<String, String[]> readIndex() throws IOException {
        JarEntry stored = own("index");
        try {
            CheckedInputStream in = openChecked(stored);
            Map<String, String[]> read = new Index(in, stored.getSize()).read(this);
            checkEnd(stored, in);
            return read;
        } catch (IOException | IndexOutOfBoundsException e) {
            throw damaged("index");
        }
    }

    JarEntry own(String name) throws IOException {
        JarEntry stored = jar.getJarEntry("META-INF/jarx/" + name);
        if (stored == null || stored.getSize() > RESOURCE_LIMIT) {
            throw damaged(name);
        }
        return stored;
    }

    CheckedInputStream openChecked(JarEntry stored) throws IOException {
        return new CheckedInputStream(jar.getInputStream(stored), new CRC32());
    }

    void checkEnd(JarEntry stored, CheckedInputStream in) throws IOException {
        // The signature is checked when the end is read.
        in.read();
        in.close();
        boolean lacksSignature = signers != null && stored.getCodeSigners() == null;
        if (in.getChecksum().getValue() != stored.getCrc() || lacksSignature) {
            throw new IOException();
        }
    }

    /** Those of the calling thread, which is in {@link #extract}. */
    Tools tools() {
        return tools.get();
    }

    /** Opens the ZIP entry of that name, unverified. {@code part} is what is damaged if there is none. */
    public InputStream openStored(String name, String part) throws IOException {
        JarEntry stored = jar.getJarEntry(name);
        if (stored == null) {
            throw damaged(part);
        }
        return jar.getInputStream(stored);
    }

    /** Writes an entry's unpacked bytes to {@code out}, or with null only verifies it. */
    public void extract(Entry entry, OutputStream out) throws Exception {
        if (tools() == null) {
            tools.set(new Tools(COPY_BUFFER));
        }
        try (Verifier in = new Verifier(this, entry, first.open(entry))) {
            if (out != null) {
                first.copy(entry, in, out);
            }
            in.finish();
        }
    }

    /** The exception for a part of the archive that is not as it was built. */
    public static IOException damaged(String part) {
        return new IOException("the archive is damaged (at " + part + "); get a fresh copy");
    }
}
