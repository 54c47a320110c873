package jarx.maven;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** Runs jarx, and passes on what it says. */
final class Jarx {
    private final String executable;
    private final Path base;
    /** In seconds; null if the build need not be reproducible. */
    private final Long time;
    private final Log log;

    Jarx(String executable, Path base, Long time, Log log) {
        // Systems disagree on where a relative path starts, once the directory changes.
        this.executable = new File(executable).getParent() == null ? executable : base.resolve(executable).toString();
        this.base = base;
        this.time = time;
        this.log = log;
    }

    /** A path as jarx takes it when it runs in {@code base}. */
    static String spell(Path path, Path base) {
        return (path.startsWith(base) ? base.relativize(path) : path).toString().replace(File.separatorChar, '/');
    }

    void build(Path output, Path manifest, Map<String, String> definitions) throws IOException, MojoFailureException {
        List<String> command = new ArrayList<>(Arrays.asList(executable, "build"));
        definitions.forEach((name, value) -> command.add("--define=" + name + "=" + value));
        command.addAll(Arrays.asList("--", spell(output, base), spell(manifest, base)));
        log.debug("Running " + command);

        Process process = start(command);
        process.getOutputStream().close();
        List<String> lines;
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
            lines = reader.lines().collect(Collectors.toList());
        }
        int status = await(process);
        if (status != 0) {
            throw new MojoFailureException("jarx ended with status " + status + ":\n" + String.join("\n", lines) + "\n");
        }
        report(lines);
    }

    private Process start(List<String> command) throws MojoFailureException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(base.toFile()).redirectErrorStream(true);
        if (time != null) {
            builder.environment().put("SOURCE_DATE_EPOCH", time.toString());
        }
        try {
            return builder.start();
        } catch (IOException e) {
            throw new MojoFailureException(e.getMessage() + "; put jarx on the PATH, or name it with -Djarx.executable=FILE");
        }
    }

    private static int await(Process process) throws MojoFailureException {
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new MojoFailureException("interrupted while jarx was running");
        }
    }

    /** The place and the advice of a warning are indented below it. */
    private void report(List<String> lines) {
        for (String line : lines) {
            if (line.startsWith("warning:") || line.startsWith(" ")) {
                log.warn(line);
            } else {
                log.info(line);
            }
        }
    }
}
