package jarx.maven;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.plugin.MojoFailureException;

/** The main section of the manifest that the plugin writes. */
final class Draft {
    private final Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Starts with the author's attributes. */
    Draft(Map<String, String> given) throws MojoFailureException {
        for (Map.Entry<String, String> attribute : given.entrySet()) {
            attributes.put(attribute.getKey(), attribute.getValue() == null ? "" : attribute.getValue());
        }
        if (has("Name")) {
            throw new MojoFailureException("<attributes> cannot add an entry; write a <manifest> for that");
        }
    }

    /** A value that is spread over lines, as in a POM, stays one header. */
    static String header(String name, String value) {
        return name + ": " + value.trim().replaceAll("\\s*\\R\\s*", " ");
    }

    /** Sets an attribute, unless the author has. */
    void suggest(String name, String value) {
        attributes.putIfAbsent(name, value);
    }

    boolean has(String name) {
        return attributes.containsKey(name);
    }

    boolean namesWhatToStart() {
        return has("_JarX_MainClass") || has("_JarX_MainModule") || has("_JarX_Jar");
    }

    boolean isForWindows() {
        return attributes.getOrDefault("_JarX_Head", "").toLowerCase(Locale.ROOT).startsWith("exe");
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        attributes.forEach((name, value) -> lines.add(header(name, value)));
        return lines;
    }
}
