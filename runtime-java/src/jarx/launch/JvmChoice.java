package jarx.launch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Decides whether the JVM that is running will do for the application. */
final class JvmChoice {
    private static final String ADVICE = "; put it in " + UserOptions.EXTRA + " to give it to the application alone";
    private static final String[] AGENTS = {
        "-javaagent:", "-agentlib:", "-agentpath:", "-Xrun", "-Dcom.sun.management.jmxremote.port=",
        "-Dcom.sun.management.jmxremote.rmi.port=",
    };
    private static final String[] WRITING_CLASS_DATA = {
        "-XX:ArchiveClassesAtExit=", "-XX:+AutoCreateSharedArchive", "-XX:AOTCacheOutput=", "-XX:AOTMode=record",
        "-XX:AOTConfiguration=",
    };
    private static final String[] READING_CLASS_DATA = {"-XX:SharedArchiveFile=", "-XX:AOTCache="};

    private final Application application;
    private final UserOptions user = new UserOptions();
    private final List<Feature> features = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    /** Why a feature would like a new JVM. */
    private String wish;

    JvmChoice(Application application) throws IOException, ReflectiveOperationException {
        this.application = application;
        for (String name : application.archive.list(LaunchKeys.FEATURES)) {
            Feature feature = (Feature) Class.forName(name).getConstructor().newInstance();
            features.add(feature);
            String reason = feature.prepare(application, user);
            wish = wish == null ? reason : wish;
        }
    }

    static List<String> agentsAmong(List<String> options) {
        return Words.startingWith(options, AGENTS);
    }

    /** Returns why the application needs a new JVM, or null. */
    String objectionToThisJvm() {
        String need = need();
        if (need != null || application.jvmOptions.isEmpty() && wish == null) {
            return need;
        }
        List<String> unmet = Precedence.yielding(Words.complete(application.jvmOptions), user.all());
        List<String> agents = agentsAmong(user.inEffect());
        if (agents.isEmpty() || !Precedence.areOnlyTuning(unmet)) {
            return unmet.isEmpty() ? wish : "it has JVM options";
        }
        // The agent has started here, and must not start again.
        if (!unmet.isEmpty()) {
            warnings.add("the application runs without " + String.join(" ", unmet) + ", because this JVM has started "
                    + agents.get(0) + ADVICE);
        }
        return null;
    }

    private String need() {
        if (!application.jvm.isCurrent()) {
            return "it needs another Java";
        }
        if (application.archive.has(LaunchKeys.NEW_JVM)) {
            return application.archive.text(LaunchKeys.NEW_JVM);
        }
        if (user.hasPending()) {
            return "it has JVM options";
        }
        for (String setting : Words.complete(application.environment)) {
            if (!Words.value(setting).equals(System.getenv(Words.name(setting)))) {
                return "it has an environment of its own";
            }
        }
        return null;
    }

    /** A JVM holds class data only of the class path that it was started with, which is the archive. */
    List<String> warningsForThisJvm() {
        if (user.mayMention("Archive") || user.mayMention("AOT")) {
            List<String> ignored = Words.startingWith(user.inEffect(), READING_CLASS_DATA);
            ignored.addAll(Words.startingWith(user.inEffect(), WRITING_CLASS_DATA));
            for (String option : ignored) {
                warnings.add(option + " is ignored for the application's classes" + ADVICE);
            }
        }
        return warnings;
    }

    /** The command for a new JVM. */
    JvmCommand command() throws IOException {
        withdrawWhatThisJvmHolds();
        JvmCommand command = new JvmCommand(application, user);
        for (Feature feature : features) {
            feature.shape(command);
        }
        return command;
    }

    private void withdrawWhatThisJvmHolds() {
        List<String> agents = agentsAmong(user.inEffect());
        List<String> listeners = Ports.takenBy(agents);
        for (String agent : agents) {
            if (listeners.contains(agent)) {
                user.withdraw(agent);
                Launch.warn("the launcher's JVM has taken the port of " + agent + "; to give it to the application, "
                        + "put it in " + UserOptions.EXTRA);
            } else {
                Launch.warn(agent + " starts in the launcher's JVM and again in the application's" + ADVICE);
            }
        }
        // The launcher ends last, and would write over what the application has left.
        for (String option : Words.startingWith(user.inEffect(), WRITING_CLASS_DATA)) {
            user.withdraw(option);
            Launch.warn(option + " is ignored for the application's classes" + ADVICE);
        }
    }
}
