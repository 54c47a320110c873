package jarx.install;

import jarx.Entry;
import jarx.Step;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.HashMap;
import java.util.Map;

/** Refuses to begin on a file system that has no room for its share of the files. */
public final class Space extends Step {
    @Override
    protected void perform() throws Exception {
        if (!archive.dryRun) {
            check();
        }
        super.perform();
    }

    /** A file that is replaced frees nothing, since it stays until all are staged. */
    private void check() throws IOException {
        File target = new File(archive.target == null ? "" : archive.target).getAbsoluteFile();
        Map<File, Long> byDirectory = new HashMap<>();
        for (Entry entry : archive.entries) {
            File file = new File(entry.destination);
            add(byDirectory, (file.isAbsolute() ? file : new File(target, entry.destination)).getParentFile(),
                    entry.sourceSize);
        }
        Map<Object, Long> byDevice = new HashMap<>();
        Map<Object, File> places = new HashMap<>();
        for (Map.Entry<File, Long> share : byDirectory.entrySet()) {
            File existing = share.getKey();
            while (existing != null && !existing.exists()) {
                existing = existing.getParentFile();
            }
            if (existing != null) {
                Object device = device(existing);
                add(byDevice, device, share.getValue());
                places.putIfAbsent(device, existing);
            }
        }
        for (Map.Entry<Object, Long> share : byDevice.entrySet()) {
            File place = places.get(share.getKey());
            long free = "root".equals(System.getProperty("user.name")) ? place.getFreeSpace() : place.getUsableSpace();
            // Some network file systems report no sizes at all.
            if (share.getValue() > free && place.getTotalSpace() > 0) {
                throw new IOException("too little disk space in " + place + ": " + size(share.getValue())
                        + " needed, " + size(free) + " free; make room, or give --target DIR");
            }
        }
    }

    private static Object device(File file) throws IOException {
        try {
            return File.separatorChar == '/' ? Files.getAttribute(file.toPath(), "unix:dev") : file.toPath().getRoot();
        } catch (InvalidPathException e) {
            return file;
        }
    }

    private static <K> void add(Map<K, Long> sums, K key, long amount) {
        sums.put(key, sums.getOrDefault(key, 0L) + amount);
    }

    private static String size(long bytes) {
        return bytes < 10 << 20 ? (bytes >> 10) + " KiB" : (bytes >> 20) + " MiB";
    }
}
