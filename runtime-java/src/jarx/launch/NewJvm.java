package jarx.launch;

import jarx.Key;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Puts together the command that starts the application in a JVM of its own. */
final class NewJvm {
    /** Windows allows 32,767 characters for a whole command, and Linux 131,072 bytes for a word. */
    private static final int LONGEST_CLASS_PATH = Application.WINDOWS ? 8_000 : 30_000;

    private NewJvm() {
    }

    static ProcessBuilder command(Jvm jvm, Application application) throws IOException {
        List<String> words = new ArrayList<>();
        words.add(jvm.program().getPath());
        for (int version = 9; version <= jvm.feature(); version++) {
            String[] options = application.archive.list(Key.member(LaunchKeys.OPTIONS_SINCE, String.valueOf(version)));
            if (options != null) {
                words.addAll(Arrays.asList(options));
            }
        }
        for (String property : application.properties) {
            words.add("-D" + property);
        }
        // Of two options the later counts, so the user's come after the author's.
        words.addAll(UserOptions.after(application.jvmOptions));
        words.add("-Djarx.app=" + application.archive.target);
        words.add("-Djarx.archive=" + application.archive.file);
        if (application.archive.flag(LaunchKeys.JAR)) {
            words.add("-jar");
            words.add(application.classPath.get(0));
        } else {
            words.addAll(classPath(jvm, application.classPath));
            words.add(application.mainClass);
        }
        words.addAll(application.arguments);

        ProcessBuilder command = process(words).inheritIO();
        Map<String, String> environment = command.environment();
        environment.remove(Application.OPTIONS_VARIABLE);
        for (String setting : application.environment) {
            environment.put(Application.name(setting), Application.value(setting));
        }
        return command;
    }

    /** A process that gets exactly these words, and not the password. */
    static ProcessBuilder process(List<String> words) {
        List<String> command = new ArrayList<>(words);
        if (Application.WINDOWS) {
            System.setProperty("jdk.lang.Process.allowAmbiguousCommands", "true");
            for (int i = 1; i < command.size(); i++) {
                command.set(i, quoteForWindows(command.get(i)));
            }
        }
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().remove("JARX_PASSWORD");
        return builder;
    }

    /** Java leaves inner quotes as they are, and java.exe expands a wildcard that is not quoted. */
    private static String quoteForWindows(String word) {
        String escaped = word.replaceAll("(\\\\*)\"", "$1$1\\\\\"");
        // Some versions of Java take a quote after a backslash for an open one, but quote such a word well.
        return word.endsWith("\\") ? escaped : '"' + escaped + '"';
    }

    private static List<String> classPath(Jvm jvm, List<String> paths) throws IOException {
        String joined = String.join(File.pathSeparator, paths);
        if (joined.length() <= LONGEST_CLASS_PATH) {
            return Arrays.asList("-cp", joined);
        }
        Path file = Files.createTempFile("jarx-class-path-", "");
        file.toFile().deleteOnExit();
        if (jvm.feature() > 8) {
            String quoted = joined.replace("\\", "\\\\").replace("\"", "\\\"")
                    .replace("\n", "\\n").replace("\r", "\\r");
            Charset charset = Charset.forName(System.getProperty("sun.jnu.encoding"));
            Files.write(file, ("-cp \"" + quoted + "\"\n").getBytes(charset));
            return Arrays.asList("@" + file);
        }
        // Java 8 reads no argument files.
        List<String> urls = new ArrayList<>();
        for (String path : paths) {
            urls.add(new File(path).toURI().toASCIIString());
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", urls));
        try (OutputStream out = Files.newOutputStream(file)) {
            new JarOutputStream(out, manifest).close();
        }
        return Arrays.asList("-cp", file.toString());
    }
}
