package jarx.install;

import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** The JRE that a head has unpacked into its cache, from where it is swept some day. */
public final class BundledJava {
    private BundledJava() {
    }

    /** The directory of the Java that {@code ${java}} names. */
    public static File home() {
        return Variables.java.getParentFile().getParentFile();
    }

    /** Whether {@code ${java}} is such a one. In a JDK 8 it lies one level deeper. */
    public static boolean isInCache() {
        return home().getPath().replace('\\', '/').matches(".*/runtimes-\\d+/[^/]+(/jre)?");
    }

    public static List<File> files() {
        List<File> files = new ArrayList<>();
        collect(home(), files);
        return files;
    }

    public static long size() {
        long size = 0;
        for (File file : files()) {
            size += file.length();
        }
        return size;
    }

    private static void collect(File file, List<File> files) {
        File[] children = file.listFiles();
        if (children == null) {
            files.add(file);
            return;
        }
        for (File child : children) {
            collect(child, files);
        }
    }
}
