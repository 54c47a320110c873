package jarx.launch;

import jarx.Terminal;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JVM options that the user gave, for a new JVM to get as well. */
final class UserOptions {
    /** Every JVM takes options from these. */
    static final List<String> VARIABLES = Arrays.asList("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private static final String COLLECTOR = "-XX:\\+Use(Serial|Parallel|ConcMarkSweep|G1|Z|Shenandoah|Epsilon)GC";
    private static final String LISTENER = "(-agentlib:jdwp=|-Xrunjdwp:)(?=.*server=y).*address=(.*:)?[1-9].*"
            + "|-Dcom\\.sun\\.management\\.jmxremote\\.(rmi\\.)?port=[1-9].*";

    private UserOptions() {
    }

    /** The author's options and then the user's. */
    static List<String> after(List<String> authors) {
        List<String> users = new ArrayList<>();
        for (String option : ofCommandLine()) {
            if (option.matches(LISTENER)) {
                System.err.println("warning: the launcher's JVM has taken the port of " + Terminal.printable(option)
                        + "; to give it to the application, put it in " + Application.OPTIONS_VARIABLE);
            } else {
                users.add(option);
            }
        }
        users.addAll(ofVariable(Application.OPTIONS_VARIABLE));

        // Java refuses two collectors, where for other options it takes the later.
        boolean choosesCollector = false;
        for (String option : users) {
            choosesCollector |= option.matches(COLLECTOR);
        }
        List<String> all = new ArrayList<>();
        for (String option : authors) {
            if (!choosesCollector || !option.matches(COLLECTOR)) {
                all.add(option);
            }
        }
        all.addAll(users);
        return all;
    }

    private static List<String> ofCommandLine() {
        List<String> options;
        try {
            options = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        } catch (LinkageError e) {
            return ofProcess();
        }
        // The new JVM reads these variables itself, and would start an agent twice.
        for (String variable : VARIABLES) {
            for (String option : ofVariable(variable)) {
                options.remove(option);
            }
        }
        return options;
    }

    /** For a runtime without java.management, which is Java 9 or later. */
    private static List<String> ofProcess() {
        try {
            Class<?> handle = Class.forName("java.lang.ProcessHandle");
            Object info = handle.getMethod("info").invoke(handle.getMethod("current").invoke(null));
            Object found = Class.forName("java.lang.ProcessHandle$Info").getMethod("arguments").invoke(info);
            List<String> words = Arrays.asList((String[]) ((Optional<?>) found).get());
            return words.subList(0, words.indexOf("-jar"));
        } catch (ReflectiveOperationException | RuntimeException e) {
            System.err.println("warning: this Java lacks java.management, so its options do not reach the application");
            return new ArrayList<>();
        }
    }

    /** Splits at white space outside quotes, as Java does with its own variables. */
    private static List<String> ofVariable(String name) {
        List<String> words = new ArrayList<>();
        String value = System.getenv(name);
        Matcher word = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"']++)++").matcher(value == null ? "" : value);
        while (word.find()) {
            words.add(word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"));
        }
        return words;
    }
}
