package jarx.install;

import jarx.Archive;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;

/** Replaces {@code ${name}} in a text that may arrive in pieces. */
public final class Variables {
    private static final int NAME_LIMIT = 64;

    private final Archive archive;
    private final StringBuilder name = new StringBuilder();
    private boolean inName;
    /** How many dollar signs came last. The latest is held back, since it may open a name. */
    private int dollars;

    Variables(Archive archive) {
        this.archive = archive;
    }

    public static String fill(Archive archive, String text) throws IOException {
        Variables variables = new Variables(archive);
        return variables.next(text).concat(variables.end());
    }

    /** Returns as much of the result as is certain by now. */
    String next(String piece) throws IOException {
        StringBuilder out = new StringBuilder();
        for (char c : piece.toCharArray()) {
            if (inName) {
                readName(c, out);
            } else if (c == '{' && dollars == 1) {
                inName = true;
            } else {
                if (dollars > 0 && c != '{') {
                    out.append('$');
                }
                if (c != '$') {
                    out.append(c);
                }
            }
            dollars = c == '$' ? Math.min(dollars + 1, 2) : 0;
        }
        return out.toString();
    }

    String end() throws IOException {
        if (inName) {
            throw new IOException("a ${ is never closed");
        }
        return dollars > 0 ? "$" : "";
    }

    private void readName(char c, StringBuilder out) throws IOException {
        if (c == '}') {
            out.append(value(archive, name.toString()));
            name.setLength(0);
            inName = false;
        } else if (name.append(c).length() > NAME_LIMIT) {
            end();
        }
    }

    static String value(Archive archive, String name) throws IOException {
        switch (name) {
            case "home":
                String home = File.separatorChar == '/' ? System.getenv("HOME") : null;
                return home == null || home.isEmpty() ? System.getProperty("user.home") : home;
            case "archive":
                return archive.file.getPath();
            case "caller":
                return System.getProperty("user.dir");
            case "target":
                return absolute(archive.target == null ? "" : archive.target);
            default:
                Object answer = archive.variables.get(name);
                if (answer == null) {
                    throw new IOException("${" + name + "} is not defined");
                }
                return answer.toString();
        }
    }

    /** A path that was typed where no shell could expand its {@code ~}, made absolute. */
    public static String typedPath(Archive archive, String path) throws IOException {
        boolean inHome = path.equals("~") || path.startsWith("~/") || path.startsWith("~" + File.separator);
        return absolute(inHome ? value(archive, "home") + path.substring(1) : path);
    }

    private static String absolute(String path) throws IOException {
        File file = new File(path).getAbsoluteFile();
        try {
            // Only the file system knows where ".." leads from a link.
            return path.contains("..") ? file.getCanonicalPath() : file.toPath().normalize().toString();
        } catch (InvalidPathException e) {
            // The locale cannot spell it, which does not stop the unpacking.
            return file.getPath();
        }
    }
}
