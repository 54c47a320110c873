package jarx;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.CodeSigner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;

/** The running archive: its index, and the state that its steps share. */
public final class Archive {
    /** "JARX", then the format version. */
    private static final long MAGIC = 0x4a41525800000001L;
    private static final int RESOURCE_LIMIT = 256 << 20;

    public final File file;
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
    public boolean dryRun;
    public boolean quiet;
    public boolean verbose;
    /** The first failure on any thread. Once it is set, all reading stops. */
    public volatile Throwable failure;

    final CodeSigner[] signers = Archive.class.getProtectionDomain().getCodeSource().getCodeSigners();
    Step first;
    private final JarFile jar;
    private final Map<String, String[]> settings;

    Archive(File file) throws Exception {
        this.file = file;
        jar = new JarFile(file);
        try {
            settings = read(ByteBuffer.wrap(resource("index")));
        } catch (RuntimeException e) {
            throw damaged("index");
        }

        String[] steps = list("steps");
        for (int i = steps.length - 1; i >= 0; i--) {
            Step step = (Step) Class.forName(steps[i]).getConstructor().newInstance();
            step.archive = this;
            step.next = first;
            first = step;
        }
    }

    /** Fills in the entries, and returns the archive's own settings. */
    private Map<String, String[]> read(ByteBuffer index) throws IOException {
        if (index.getLong() != MAGIC) {
            throw damaged("index");
        }
        index.get(digest);
        List<Map<String, String[]>> tables = new ArrayList<>();
        for (int tablesLeft = index.getInt(); tablesLeft > 0; tablesLeft--) {
            Map<String, String[]> table = new HashMap<>();
            for (int keysLeft = index.getInt(); keysLeft > 0; keysLeft--) {
                String key = string(index);
                String[] values = new String[length(index)];
                for (int i = 0; i < values.length; i++) {
                    values[i] = string(index);
                }
                table.put(key, values);
            }
            tables.add(table);
        }
        for (int left = index.getInt(); left > 0; left--) {
            entries.add(new Entry(string(index), tables.get(index.getInt()), index));
        }
        return tables.get(0);
    }

    /** Returns one of the archive's settings, or null. */
    public String[] list(String key) {
        return settings.get(key);
    }

    /** Reads one of jarx's own files, checked against its CRC and the archive's signature. */
    public byte[] resource(String name) throws IOException {
        JarEntry stored = jar.getJarEntry("META-INF/jarx/".concat(name));
        if (stored == null || stored.getSize() > RESOURCE_LIMIT) {
            throw damaged(name);
        }
        byte[] bytes = new byte[(int) stored.getSize()];
        try (DataInputStream in = new DataInputStream(jar.getInputStream(stored))) {
            in.readFully(bytes);
            // The signature is checked when the end is read.
            in.read();
        } catch (IOException e) {
            throw damaged(name);
        }
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length);
        if (crc.getValue() != stored.getCrc() || signers != null && stored.getCodeSigners() == null) {
            throw damaged(name);
        }
        return bytes;
    }

    /** Writes an entry's unpacked bytes to {@code out}, or with null only verifies it. */
    public void extract(Entry entry, OutputStream out) throws Exception {
        String aside = entry.get("aside");
        JarEntry stored = jar.getJarEntry(aside == null ? entry.name : aside.concat(entry.name));
        if (stored == null) {
            throw damaged(entry.name);
        }
        try (InputStream in = new Verifier(this, entry, jar.getInputStream(stored))) {
            if (out != null) {
                first.copy(entry, in, out);
            }
            in.skip(Long.MAX_VALUE);
        }
    }

    /** The exception for a part of the archive that is not as it was built. */
    public static IOException damaged(String part) {
        return new IOException("the archive is damaged (at " + part + "); get a fresh copy");
    }

    /** A length that could be true, so that a false one cannot ask for much memory. */
    private static int length(ByteBuffer index) {
        int length = index.getInt();
        return length > index.remaining() ? -1 : length;
    }

    private static String string(ByteBuffer index) {
        byte[] bytes = new byte[length(index)];
        index.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
