package jarx;

import java.io.File;
import java.nio.ByteBuffer;
import java.util.Map;

/** A file, directory or link, as the index describes it. */
public final class Entry {
    public final String name;
    /** The length of the stored bytes. */
    public final long size;
    /** The length of the author's file, which text conversion may change a little. */
    public final long sourceSize;
    /** Where it goes: relative to the target, or absolute. */
    public String destination;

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

    /** Returns a setting, or null. */
    public String get(String key) {
        String[] values = settings.get(key);
        return values == null ? null : values[0];
    }

    public boolean isDirectory() {
        return name.endsWith("/");
    }

    public boolean isLink() {
        return get("link") != null;
    }
}
