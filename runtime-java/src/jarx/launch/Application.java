package jarx.launch;

import jarx.Archive;
import jarx.Entry;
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
        mainClass = archive.list("launch.main")[0];
        properties = forThisSystem("launch.properties.");
        jvmOptions = forThisSystem("launch.jvm-options.");
        environment = forThisSystem("launch.environment.");
        arguments = forThisSystem("launch.arguments.");
        arguments.addAll(userArguments);

        Set<String> unpacked = new HashSet<>();
        for (Entry entry : archive.entries) {
            unpacked.add(entry.name);
        }
        for (String name : archive.list("launch.class-path")) {
            // A directory need not be an entry. A JAR is missing if its condition is false.
            if (name.isEmpty() || name.endsWith("/") || unpacked.contains(name)) {
                classPath.add(new File(archive.target, name).getPath());
            }
        }
        if (has("launch.own-main")) {
            classPath.add(archive.file.getPath());
        }
    }

    boolean has(String setting) {
        return archive.list(setting) != null;
    }

    /** Returns why a running JVM of the right version will not do, or null. */
    String objectionToSameJvm() {
        if (has("launch.new-jvm")) {
            return archive.list("launch.new-jvm")[0];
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

    private List<String> forThisSystem(String prefix) {
        String name = System.getProperty("os.name");
        String system = WINDOWS ? "Windows" : name.equals("Linux") ? name : name.startsWith("Mac") ? "MacOS" : "Unix";
        String[] stored = archive.list(prefix.concat(system));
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
