package jarx.launch;

import jarx.Archive;
import jarx.Entry;
import jarx.Key;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the index says of the application, made concrete for this system and this cache. */
final class Application {
    static final boolean WINDOWS = File.separatorChar == '\\';
    /** Options from the user that only the application's JVM gets. */
    static final String OPTIONS_VARIABLE = "JARX_JVM_OPTIONS";

    final Archive archive;
    final String mainClass;
    final List<String> classPath = new ArrayList<>();
    /** Each is {@code name=value}, and takes effect even in a JVM that is already running. */
    final List<String> properties;
    final List<String> jvmOptions;
    final List<String> environment;
    final List<String> arguments;

    Application(Archive archive, List<String> userArguments) {
        this.archive = archive;
        mainClass = archive.text(LaunchKeys.MAIN);
        properties = forThisSystem(LaunchKeys.PROPERTIES);
        jvmOptions = forThisSystem(LaunchKeys.JVM_OPTIONS);
        environment = forThisSystem(LaunchKeys.ENVIRONMENT);
        arguments = forThisSystem(LaunchKeys.ARGUMENTS);
        arguments.addAll(userArguments);

        Set<String> unpacked = new HashSet<>();
        for (Entry entry : archive.entries) {
            unpacked.add(entry.name);
        }
        for (String name : archive.list(LaunchKeys.CLASS_PATH)) {
            // A directory need not be an entry. A JAR is missing if its condition is false.
            if (name.isEmpty() || name.endsWith("/") || unpacked.contains(name)) {
                classPath.add(new File(archive.target, name).getPath());
            }
        }
        if (archive.flag(LaunchKeys.OWN_MAIN)) {
            classPath.add(archive.file.getPath());
        }
    }

    /** Returns why a running JVM of the right version will not do, or null. */
    String objectionToSameJvm() {
        if (archive.has(LaunchKeys.NEW_JVM)) {
            return archive.text(LaunchKeys.NEW_JVM);
        }
        String extra = System.getenv(OPTIONS_VARIABLE);
        if (!jvmOptions.isEmpty() || extra != null && !extra.isEmpty()) {
            return "it has JVM options";
        }
        for (String setting : environment) {
            if (!value(setting).equals(System.getenv(name(setting)))) {
                return "it has an environment of its own";
            }
        }
        return null;
    }

    static String name(String setting) {
        return setting.substring(0, setting.indexOf('='));
    }

    static String value(String setting) {
        return setting.substring(setting.indexOf('=') + 1);
    }

    private List<String> forThisSystem(String key) {
        String[] stored = archive.list(Key.forThisSystem(key));
        List<String> words = new ArrayList<>();
        if (stored != null) {
            words.addAll(Arrays.asList(stored));
        }
        for (int i = 0; i < words.size(); i++) {
            // The builder has put these marks in place of ${app} and ${archive}.
            if (words.get(i).indexOf('\0') >= 0) {
                words.set(i, words.get(i).replace("\0d", archive.target).replace("\0f", archive.file.getPath()));
            }
        }
        return words;
    }
}
