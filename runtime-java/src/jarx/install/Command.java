package jarx.install;

import jarx.Archive;
import jarx.Errors;
import jarx.Key;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One of the author's commands, with its words filled in and checked. */
final class Command {
    private static final boolean UNIX = File.separatorChar == '/';

    /** The program, as the author named it. */
    final String name;
    private final ProcessBuilder builder = new ProcessBuilder();

    /** Returns null if this system has no such command. {@code directory} is a variable's name. */
    static Command of(Archive archive, String key, String directory, List<String> arguments) throws IOException {
        String[] words = archive.list(Key.forThisSystem(key));
        return words == null ? null : new Command(archive, words, Variables.value(archive, directory), arguments);
    }

    private Command(Archive archive, String[] written, String directory, List<String> arguments) throws IOException {
        List<String> words = new ArrayList<>();
        for (String word : written) {
            words.add(Variables.fill(archive, word));
        }
        words.addAll(arguments);
        name = words.get(0);
        for (String word : words) {
            spellable(word, "a command's word");
        }
        builder.command(UNIX ? words : WindowsWords.quote(words, written, directory)).directory(new File(directory));

        Map<String, String> environment = builder.environment();
        environment.remove("JARX_PASSWORD");
        export(archive, "JARX_ARCHIVE", "archive");
        export(archive, "JARX_TARGET", "target");
        export(archive, "JARX_CALLER_DIR", "caller");
        if (UNIX) {
            environment.put("PWD", directory);
        }
        for (String answer : archive.list(InstallKeys.QUESTIONS)) {
            export(archive, "JARX_VAR_".concat(answer.toUpperCase(Locale.ROOT)), answer);
        }
    }

    private void export(Archive archive, String as, String variable) throws IOException {
        builder.environment().put(as, spellable(Variables.value(archive, variable), as));
    }

    /** Java would put a question mark for each character that the locale lacks. */
    private static String spellable(String text, String what) throws IOException {
        if (UNIX && !Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode(text)) {
            throw new IOException("Java cannot pass " + what + " on in this locale; set LC_ALL=C.UTF-8");
        }
        return text;
    }

    /** With {@code captured}, all output is to be read from the process. */
    Process start(boolean captured) throws IOException {
        builder.inheritIO();
        if (captured) {
            builder.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.PIPE);
        }
        try {
            return builder.start();
        } catch (IOException e) {
            String reason = Errors.describe(e.getCause() == null ? e : e.getCause());
            String help = "";
            if (UNIX && reason.matches("(?s).*error(=|: )13\\b.*")) {
                help = "; if programs may not run from " + builder.directory() + ", give --target DIR";
            }
            throw new IOException("cannot run " + name + ": " + reason.replaceAll("^.*error=\\d+, ", "").trim() + help);
        }
    }

    @Override
    public String toString() {
        return builder.command().toString();
    }
}
