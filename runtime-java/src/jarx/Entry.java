package jarx;

import java.io.File;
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
    /** In milliseconds since 1970. */
    public final long modified;
    /** Where it goes: relative to the target, or absolute. */
    public String destination;
    /** Whether it is in the blocks of a solid archive, and no member of the ZIP. */
    public boolean solid;
    /** Where its stored bytes begin: in the content of the blocks, or if it is known and not 0, in the file. */
    public long offset;

    /** Its position in the index. */
    final int number;
    private final Map<String, String[]> settings;

    Entry(String name, int number, Map<String, String[]> settings, long size, long sourceSize, long modified) {
        this.name = name;
        this.number = number;
        this.settings = settings;
        this.size = size;
        this.sourceSize = sourceSize;
        this.modified = modified;
        destination = name.replace('/', File.separatorChar);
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

    /** Its name in the ZIP of an ordinary archive. */
    public String storedName() {
        String aside = text(EntryKeys.ASIDE);
        return aside == null ? name : aside + name;
    }

    public boolean isDirectory() {
        return name.endsWith("/");
    }

    public boolean isLink() {
        return flag(EntryKeys.LINK);
    }
}
