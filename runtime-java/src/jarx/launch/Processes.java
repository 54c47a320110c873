package jarx.launch;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts other programs. */
final class Processes {
    static final String PASSWORD = "JARX_PASSWORD";

    private Processes() {
    }

    /** A process that gets exactly these words, and not the password. */
    static ProcessBuilder of(List<String> words) {
        List<String> command = new ArrayList<>(words);
        if (Application.WINDOWS) {
            System.setProperty("jdk.lang.Process.allowAmbiguousCommands", "true");
            for (int i = 1; i < command.size(); i++) {
                command.set(i, quoteForWindows(command.get(i)));
            }
        }
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().remove(PASSWORD);
        return builder;
    }

    /** The same for one that works for the launcher, and so gets none of the user's JVM options. */
    static ProcessBuilder helper(List<String> words) {
        ProcessBuilder builder = of(words).redirectErrorStream(true);
        UserOptions.removeFrom(builder.environment());
        return builder;
    }

    /** What a program prints, with a character for each byte. Fails unless it succeeds. */
    static String output(String... words) throws IOException {
        Process process = helper(Arrays.asList(words)).start();
        StringBuilder text = new StringBuilder();
        try (InputStream in = process.getInputStream()) {
            for (int c = in.read(); c >= 0; c = in.read()) {
                text.append((char) c);
            }
            if (process.waitFor() != 0) {
                throw new IOException(words[0] + " has failed");
            }
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
        return text.toString();
    }

    /** Java leaves inner quotes as they are, and java.exe expands a wildcard that is not quoted. */
    private static String quoteForWindows(String word) {
        String escaped = word.replaceAll("(\\\\*)\"", "$1$1\\\\\"");
        // Some versions of Java take a quote after a backslash for an open one, but quote such a word well.
        return word.endsWith("\\") ? escaped : '"' + escaped + '"';
    }
}
