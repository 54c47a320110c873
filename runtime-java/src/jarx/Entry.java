package jarx;

import java.io.File;
import java.nio.ByteBuffer;
import java.util.Map;

/** A file, directory or link, as the index describes it. */
public final class Entry {
    /** In place of a time, if the archive has none for it. */
    static final long NO_TIME = Long.MIN_VALUE;

    public final String name;
    /** The length of the stored bytes. */
    public final long size;
    /** The length of the author's file, which text conversion may change a little. */
    public final long sourceSize;
    /** Where it goes: relative to the target, or absolute. */
    public String destination;

    /** In milliseconds since 1970. */
    final long modified;
    final byte[] sha256 = new byte[32];
    private final Map<String, String[]> settings;

    Entry(String name, Map<String, String[]> settings, ByteBuffer index) {
        this.name = name;
        this.settings = settings;
        destination = name.replace('/', File.separatorChar);
        size = index.getLong();
        sourceSize = index.getLong();
        modified = index.getLong();
        index.get(sha256);
    }

    /** Whether a key of any type is set. */
    public boolean has(String key) {
        return text(key) != null;
    }

    /** Whether a {@link Key.Flag} is set. */
    public boolean flag(String key) {
        return has(key);
    }

    /** The value of a {@link Key.Text}, or null. */
    public String text(String key) {
        String[] values = settings.get(key);
        return values == null ? null : values[0];
    }

    /** The value of a {@link Key.Number}. */
    public int number(String key, int otherwise) {
        return has(key) ? Integer.parseInt(text(key)) : otherwise;
    }

    public boolean isDirectory() {
        return name.endsWith("/");
    }

    public boolean isLink() {
        return flag(EntryKeys.LINK);
    }
}
