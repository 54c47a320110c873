package jarx.launch;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JVM options that the user has given, in whichever way. */
final class UserOptions {
    /** The variable with options that only the application's JVM gets. */
    static final String EXTRA = "JARX_JVM_OPTIONS";
    /** A JVM takes options from these by itself. */
    private static final String[] VARIABLES = {
        "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "OPENJ9_JAVA_OPTIONS", "IBM_JAVA_OPTIONS",
    };
    /** A head keeps options from the launcher's JVM by putting this before the name of their variable. */
    private static final String HELD = "JARX_HELD_";
    private static final String OF_HEAD = "JAVA_OPTS";
    private static final int COMMAND_LINE_LIMIT = 1 << 13;

    /** From the file beside the archive. */
    final List<String> ofFile = new ArrayList<>();
    private final boolean held = System.getenv(HELD + OF_HEAD) != null;
    private final List<String> withdrawn = new ArrayList<>();
    /** Asking for them takes time, so it waits until they matter. */
    private List<String> ofCommandLine;

    /** Whether there are some that this JVM has not got. */
    boolean hasPending() {
        String extra = System.getenv(EXTRA);
        return held || !ofFile.isEmpty() || extra != null && !extra.trim().isEmpty();
    }

    /** Those that this JVM runs with. */
    List<String> inEffect() {
        List<String> options = new ArrayList<>();
        if (!held) {
            options.addAll(inherited());
            options.addAll(ofCommandLine());
        }
        return options;
    }

    /** Those that a new JVM will have. */
    List<String> all() {
        List<String> options = new ArrayList<>(ofFile);
        options.addAll(givenNow());
        return options;
    }

    /** All but the file's. */
    List<String> givenNow() {
        List<String> options = inherited();
        options.removeAll(withdrawn);
        options.addAll(forCommandLine());
        return options;
    }

    /** Those of {@link #givenNow} that a new JVM does not find by itself. */
    List<String> forCommandLine() {
        List<String> options = new ArrayList<>(ofCommandLine());
        options.removeAll(withdrawn);
        options.addAll(split(System.getenv(EXTRA)));
        return options;
    }

    /** Keeps an option that is in effect here from a new JVM. */
    void withdraw(String option) {
        withdrawn.add(option);
    }

    /** Makes this process's environment that of the application's JVM. */
    void handOn(Map<String, String> environment) {
        for (String name : VARIABLES) {
            String value = variable(name);
            List<String> options = split(value);
            if (options.removeAll(withdrawn)) {
                value = joined(options);
            }
            environment.remove(HELD + name);
            environment.remove(name);
            if (value != null && !value.isEmpty()) {
                environment.put(name, value);
            }
        }
        environment.remove(HELD + OF_HEAD);
        environment.remove(EXTRA);
    }

    /** For a JVM that does some work of the launcher's. */
    static void removeFrom(Map<String, String> environment) {
        environment.keySet().removeAll(Arrays.asList(VARIABLES));
    }

    /** A quick look, for a start that has no other reason to ask. It sees a command line only in /proc. */
    boolean mayMention(String text) {
        for (String name : VARIABLES) {
            String value = System.getenv(name);
            if (value != null && value.contains(text)) {
                return true;
            }
        }
        try (InputStream in = new FileInputStream("/proc/self/cmdline")) {
            byte[] bytes = new byte[COMMAND_LINE_LIMIT];
            String words = new String(bytes, 0, Math.max(in.read(bytes), 0), StandardCharsets.ISO_8859_1);
            int end = words.indexOf("\0-jar\0");
            String options = end < 0 ? words : words.substring(0, end);
            return options.contains(text) || options.contains("\0@");
        } catch (IOException e) {
            return false;
        }
    }

    private List<String> inherited() {
        List<String> options = new ArrayList<>();
        for (String name : VARIABLES) {
            options.addAll(split(variable(name)));
        }
        return options;
    }

    private static String variable(String name) {
        String value = System.getenv(HELD + name);
        return value == null ? System.getenv(name) : value;
    }

    private List<String> ofCommandLine() {
        if (ofCommandLine == null) {
            ofCommandLine = held ? split(variable(OF_HEAD)) : ofThisJvm();
            ofCommandLine.removeAll(Words.startingWith(ofCommandLine, "-D" + Launch.STARTED_AS + "="));
        }
        return ofCommandLine;
    }

    private List<String> ofThisJvm() {
        List<String> options;
        try {
            options = Words.startingWith(ManagementFactory.getRuntimeMXBean().getInputArguments(), "-");
        } catch (LinkageError e) {
            return ofProcess();
        }
        removeThoseOfOpenJ9(options);
        // A new JVM reads the variables itself, and would start an agent twice.
        for (String option : inherited()) {
            options.remove(option);
        }
        return options;
    }

    /**
     * OpenJ9 lists its own settings first, up to the working directory. They would undo the author's
     * library path, and no other Java could start with them. What it lists last describes this program.
     */
    private static void removeThoseOfOpenJ9(List<String> options) {
        List<String> directories = Words.startingWith(options, "-Duser.dir=");
        if (!directories.isEmpty() && !Words.startingWith(options, "-Dcom.ibm.oti.vm.bootstrap.library.path=").isEmpty()) {
            options.subList(0, options.indexOf(directories.get(0)) + 1).clear();
            options.removeAll(Words.startingWith(options, "-Djava.class.path=", "-Djava.runtime.version=", "-Dsun.java."));
        }
    }

    /** For a runtime without java.management, which is Java 9 or later. */
    private static List<String> ofProcess() {
        try {
            Class<?> handle = Class.forName("java.lang.ProcessHandle");
            Object info = handle.getMethod("info").invoke(handle.getMethod("current").invoke(null));
            Object found = Class.forName("java.lang.ProcessHandle$Info").getMethod("arguments").invoke(info);
            List<String> words = Arrays.asList((String[]) ((Optional<?>) found).get());
            return new ArrayList<>(words.subList(0, words.indexOf("-jar")));
        } catch (ReflectiveOperationException | RuntimeException e) {
            Launch.warn("this Java lacks java.management, so its options do not reach the application");
            return new ArrayList<>();
        }
    }

    /** Splits at white space outside quotes, as Java does with its own variables. */
    private static List<String> split(String value) {
        List<String> words = new ArrayList<>();
        if (value != null && !value.isEmpty()) {
            Matcher word = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"']++)++").matcher(value);
            while (word.find()) {
                words.add(word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"));
            }
        }
        return words;
    }

    private static String joined(List<String> words) {
        List<String> quoted = new ArrayList<>();
        for (String word : words) {
            quoted.add(word.matches("[^\\s\"']+") ? word : '"' + word.replace("\"", "\"'\"'\"") + '"');
        }
        return String.join(" ", quoted);
    }
}
