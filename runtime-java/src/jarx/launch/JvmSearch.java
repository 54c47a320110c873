package jarx.launch;

import jarx.Archive;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Looks for a Java of the version that the application needs. */
public final class JvmSearch {
    private static final int PATIENCE_SECONDS = 20;
    private static final String[] SYSTEM_PLACES = {
        "/usr/lib/jvm", "/usr/lib64/jvm", "/usr/java", "/usr/local", "/opt", "/opt/java",
        "/Library/Java/JavaVirtualMachines", "/opt/homebrew/opt", "/usr/local/opt",
    };
    private static final String[] HOME_PLACES = {
        ".sdkman/candidates/java", ".jdks", ".asdf/installs/java", ".local/share/mise/installs/java",
        "Library/Java/JavaVirtualMachines",
    };
    private static final String[] WINDOWS_VENDORS = {
        "Java", "Eclipse Adoptium", "Microsoft", "Amazon Corretto", "Zulu", "BellSoft", "Semeru",
    };

    private final Set<Path> seen = new HashSet<>();
    private final List<String> found = new ArrayList<>();

    private JvmSearch() {
    }

    /** The program of the running Java if the archive accepts its version, and else of another. */
    public static File programFor(Archive archive) throws IOException, InterruptedException {
        return (Jvm.current().fits(archive) ? Jvm.current() : find(archive)).program();
    }

    /** Returns the first that fits of JAVA_HOME and the PATH, else the newest that is installed. */
    static Jvm find(Archive archive) throws IOException, InterruptedException {
        JvmSearch search = new JvmSearch();
        search.inspect(Jvm.current().program().getParentFile());
        for (File directory : chosenByUser()) {
            Jvm jvm = search.inspect(directory);
            if (jvm != null && jvm.fits(archive)) {
                return jvm;
            }
        }
        Jvm best = null;
        for (File directory : installed()) {
            Jvm jvm = search.inspect(directory);
            if (jvm != null && jvm.fits(archive) && (best == null || jvm.compareTo(best.version) > 0)) {
                best = jvm;
            }
        }
        if (best == null) {
            throw new IOException(archive.file.getName() + " needs Java " + archive.text(LaunchKeys.JAVA)
                    + ", but found only " + String.join(", ", search.found)
                    + "; install it, or set JAVA_HOME to where it is");
        }
        return best;
    }

    private static List<File> chosenByUser() {
        List<File> directories = new ArrayList<>();
        String home = System.getenv("JAVA_HOME");
        if (home != null && !home.isEmpty()) {
            directories.add(new File(unquoted(home), "bin"));
        }
        String path = System.getenv("PATH");
        for (String directory : (path == null ? "" : path).split(File.pathSeparator)) {
            if (new File(unquoted(directory)).isAbsolute()) {
                directories.add(new File(unquoted(directory)));
            }
        }
        return directories;
    }

    private static String unquoted(String path) {
        return Application.WINDOWS ? path.replace("\"", "") : path;
    }

    private static List<File> installed() {
        List<File> places = new ArrayList<>();
        for (String place : HOME_PLACES) {
            places.add(new File(CacheRoot.home(), place));
        }
        if (Application.WINDOWS) {
            for (String variable : new String[] {"ProgramW6432", "ProgramFiles", "ProgramFiles(x86)"}) {
                for (String vendor : System.getenv(variable) == null ? new String[0] : WINDOWS_VENDORS) {
                    places.add(new File(System.getenv(variable), vendor));
                }
            }
        } else {
            for (String place : SYSTEM_PLACES) {
                places.add(new File(place));
            }
        }
        List<File> directories = new ArrayList<>();
        for (File place : places) {
            File[] homes = place.isAbsolute() ? place.listFiles() : null;
            if (homes != null) {
                Arrays.sort(homes);
                for (File home : homes) {
                    directories.add(new File(home, "bin"));
                    directories.add(new File(home, "Contents/Home/bin"));
                }
            }
        }
        return directories;
    }

    /** Returns the Java in a directory of programs, unless there is none or it is known already. */
    private Jvm inspect(File directory) throws InterruptedException {
        File program = Jvm.programIn(directory).getAbsoluteFile();
        try {
            if (!program.isFile() || !program.canExecute() || !seen.add(program.toPath().toRealPath())) {
                return null;
            }
            Path release = program.toPath().toRealPath().getParent().resolveSibling("release");
            String version = Files.isRegularFile(release) ? quotedAfter("JAVA_VERSION=", release) : null;
            // Java 8 may leave out its update there.
            if (version == null || version.equals("1.8.0")) {
                version = ask(program);
            }
            if (version == null) {
                return null;
            }
            found.add(version + " (" + program + ")");
            return new Jvm(program, version);
        } catch (IOException | InvalidPathException e) {
            return null;
        }
    }

    private static String ask(File program) throws IOException, InterruptedException {
        Path answer = Files.createTempFile("jarx-version-", "");
        try {
            Process process = Processes.helper(Arrays.asList(program.getPath(), "-version"))
                    .redirectOutput(answer.toFile()).start();
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
            }
            return quotedAfter("\\w+ version ", answer);
        } finally {
            answer.toFile().delete();
        }
    }

    private static String quotedAfter(String start, Path file) throws IOException {
        String text = new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1);
        Matcher version = Pattern.compile("(?m)^" + start + "\"(\\d[^\"]*)\"").matcher(text);
        return version.find() ? version.group(1) : null;
    }
}
