package jarx;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The types of the index's keys. A key is a constant with one of the first four annotations, in an
 * interface whose name ends in {@code Keys}. The Rust build makes a typed constant of it, and fails
 * if Java reads it as another type.
 */
public final class Key {
    /** One string, read by {@code text}. */
    @Retention(RetentionPolicy.SOURCE)
    @Target(ElementType.FIELD)
    public @interface Text {
    }

    /** Any number of strings, read by {@code list}. */
    @Retention(RetentionPolicy.SOURCE)
    @Target(ElementType.FIELD)
    public @interface List {
    }

    /** Present or not, read by {@code flag}. */
    @Retention(RetentionPolicy.SOURCE)
    @Target(ElementType.FIELD)
    public @interface Flag {
    }

    /** An int, read by {@code number}. */
    @Retention(RetentionPolicy.SOURCE)
    @Target(ElementType.FIELD)
    public @interface Number {
    }

    /** The key has a value for each operating system; see {@link Key#forThisSystem}. */
    @Retention(RetentionPolicy.SOURCE)
    @Target(ElementType.FIELD)
    public @interface PerSystem {
    }

    /** The key has a value for each of some names; see {@link Key#member}. */
    @Retention(RetentionPolicy.SOURCE)
    @Target(ElementType.FIELD)
    public @interface Family {
    }

    private Key() {
    }

    /** The form of a per-system key that holds on this machine. */
    public static String forThisSystem(String key) {
        return member(key, system());
    }

    /** The key of one member of a family. */
    public static String member(String family, String name) {
        return family + "." + name;
    }

    private static String system() {
        String name = System.getProperty("os.name");
        if (name.startsWith("Windows")) {
            return "Windows";
        }
        if (name.startsWith("Mac")) {
            return "MacOS";
        }
        return name.equals("Linux") ? "Linux" : "Unix";
    }
}
