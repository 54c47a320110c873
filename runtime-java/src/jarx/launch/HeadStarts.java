package jarx.launch;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/**
 * Knows whether an application runs that a head has started. A shell can take no lock, so it leaves a
 * stamp with the name of its host, and on this host the processes tell the rest.
 */
final class HeadStarts {
    private static final String STAMP = "host-";

    private HeadStarts() {
    }

    /** The file that a head on this host touches at each start. */
    static Path stamp(Slot slot) {
        slot.canKeepExtras();
        return slot.extras.resolve(STAMP + host());
    }

    static boolean mayBeRunning(Slot slot) throws IOException {
        for (String name : Sweeper.names(slot.extras)) {
            if (!name.startsWith(STAMP)) {
                continue;
            }
            boolean isHere = name.equals(STAMP + host());
            if (isHere ? isOnACommandLine(slot.name) : !Sweeper.isLongUnused(slot.extras.resolve(name))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOnACommandLine(String text) throws IOException {
        if (!new File("/proc/self/cmdline").exists()) {
            return Processes.output("ps", "-A", "-ww", "-o", "args=").contains(text);
        }
        for (String process : Sweeper.names(Paths.get("/proc"))) {
            if (Character.isDigit(process.charAt(0)) && read("/proc/" + process + "/cmdline").contains(text)) {
                return true;
            }
        }
        return false;
    }

    private static String host() {
        String name = read("/proc/sys/kernel/hostname");
        try {
            return Hash.of(name.isEmpty() ? Processes.output("uname", "-n") : name);
        } catch (IOException e) {
            return "unknown";
        }
    }

    /** Empty if the file is not there, or no longer. */
    private static String read(String path) {
        try {
            return new String(Files.readAllBytes(Paths.get(path)), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
