package jarx;

import java.io.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Speaks to the recipient. */
public final class Terminal {
    private Terminal() {
    }

    /** In the C locale Java would print a question mark for all that is not ASCII. */
    static void prepare() throws IOException {
        if (Charset.forName(System.getProperty("sun.jnu.encoding")) == StandardCharsets.US_ASCII) {
            System.setOut(new PrintStream(System.out, true, "UTF-8"));
            System.setErr(new PrintStream(System.err, true, "UTF-8"));
        }
    }

    /** Prints a line. */
    public static void say(String line) {
        System.out.println(printable(line));
    }

    /** Reports an error and ends the program. */
    public static void exit(int status, String message) {
        System.err.println("error: " + printable(message));
        System.exit(status);
    }

    /** Spells control characters as {@code \xNN}, so that a name cannot steer the terminal. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        for (char c : text.toCharArray()) {
            if (Character.isISOControl(c)) {
                safe.append("\\x").append(Bytes.hex(c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** Whether standard input and output are a terminal. */
    public static boolean isInteractive() {
        Console console = System.console();
        try {
            // Java 22 to 24 have a console even when both are pipes.
            return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (Exception beforeJava22) {
            return true;
        }
    }
}
