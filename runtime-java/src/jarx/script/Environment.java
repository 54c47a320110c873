package jarx.script;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;

/** Reads environment variables. */
public final class Environment extends Host {
    @Override
    Object apply(int op, Object operand) {
        String name = (String) operand;
        String value = System.getenv(name);
        if ((name + value).matches("\\p{ASCII}*") || !System.getProperty("os.name").equals("Linux")) {
            return value == null ? null : SystemText.whole(value);
        }
        try {
            // What Java makes of other bytes depends on its version and the locale.
            for (String pair : SystemText.decode(Files.readAllBytes(Paths.get("/proc/self/environ"))).split("\0")) {
                if (pair.startsWith(name) && pair.indexOf('=') == name.length()) {
                    return pair.substring(name.length() + 1);
                }
            }
            return null;
        } catch (IOException withoutProc) {
            return value == null ? null : SystemText.whole(value);
        }
    }
}
