package jarx.war;

import jarx.Archive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/** What the builder has decided. It is a resource, because a new JVM does not read the index. */
final class Settings {
    private static final String VERSION = "1";

    /** The subclass of {@link Container}. */
    final String container;
    /** The container's own class for a web application. */
    final String contextClass;
    /** The entry that is the WAR; empty if its members are entries themselves. */
    final String war;
    /** Those entries. */
    final List<String> members;
    /** What --help says below its first line. */
    final List<String> help;

    Settings() throws IOException {
        List<String> fields = Arrays.asList(resource("web-application").split("\0", -1));
        if (fields.size() < 4 || !fields.get(0).equals(VERSION)) {
            throw Archive.damaged("web-application");
        }
        container = fields.get(1);
        contextClass = fields.get(2);
        war = fields.get(3);
        members = fields.subList(4, fields.size());
        help = Arrays.asList(resource("web-help.txt").split("\n"));
    }

    /** Empty if it is not there. */
    private static String resource(String name) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (InputStream in = Settings.class.getResourceAsStream("/META-INF/jarx/" + name)) {
            byte[] buffer = new byte[8192];
            int length;
            while (in != null && (length = in.read(buffer)) >= 0) {
                bytes.write(buffer, 0, length);
            }
        }
        return bytes.toString("UTF-8");
    }
}
