package jarx;

import java.io.Console;
import java.io.File;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.security.CodeSigner;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the command line, starts the steps, and speaks to the recipient. */
public final class Main {
    private Main() {
    }

    public static void main(String[] arguments) throws Throwable {
        Archive archive;
        try {
            // In the C locale Java would print a question mark for all that is not ASCII.
            if (Charset.forName(System.getProperty("sun.jnu.encoding")) == StandardCharsets.US_ASCII) {
                System.setOut(new PrintStream(System.out, true, "UTF-8"));
                System.setErr(new PrintStream(System.err, true, "UTF-8"));
            }
            archive = new Archive(new File(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
            if (report(archive, options(archive, new ArrayList<>(Arrays.asList(arguments))))) {
                return;
            }
            archive.first.perform();
        } catch (Throwable e) {
            exit(1, describe(e));
            return;
        }
        archive.first.finish();
    }

    /** Returns the option that asks for a report in place of a run, or "". */
    private static String options(Archive archive, List<String> arguments) throws Exception {
        String report = "";
        while (true) {
            int before = arguments.size();
            archive.first.options(arguments);
            if (arguments.isEmpty()) {
                return report;
            }
            if (arguments.size() < before) {
                continue;
            }
            String target = value(arguments, "--target");
            if (target != null) {
                archive.target = target;
                continue;
            }
            String option = arguments.remove(0);
            if (option.equals("--dry-run")) {
                archive.dryRun = true;
            } else if (option.equals("--quiet")) {
                archive.quiet = true;
            } else if (option.equals("--verbose")) {
                archive.verbose = true;
            } else if (option.matches("--(help|list|info|check)")) {
                report = option;
            } else {
                exit(2, "unknown option " + option + "; try --help");
            }
        }
    }

    /** Takes {@code option VALUE} or {@code option=VALUE} off the front; else returns null. */
    public static String value(List<String> arguments, String option) {
        if (arguments.isEmpty() || !arguments.get(0).concat("=").startsWith(option.concat("="))) {
            return null;
        }
        String rest = arguments.remove(0).substring(option.length());
        String value = !rest.isEmpty() ? rest.substring(1) : arguments.isEmpty() ? "" : arguments.remove(0);
        if (value.isEmpty()) {
            exit(2, option + " needs a value; try --help");
        }
        return value;
    }

    private static boolean report(Archive archive, String option) throws Exception {
        if (option.isEmpty()) {
            return false;
        }
        // The builder has written the text of each report.
        for (String line : archive.list(option)) {
            say(line.replace("\0", archive.file.getName()));
        }
        for (Entry entry : archive.entries) {
            if (option.equals("--list")) {
                say(entry.name);
            } else if (option.equals("--check")) {
                archive.extract(entry, null);
            }
        }
        if (option.equals("--check") && !archive.quiet) {
            say(archive.file.getName() + ": all entries are intact");
        }
        if (option.equals("--info")) {
            say("Entries: " + archive.entries.size());
            for (CodeSigner signer : archive.signers == null ? new CodeSigner[0] : archive.signers) {
                X509Certificate own = (X509Certificate) signer.getSignerCertPath().getCertificates().get(0);
                say("Signed by: " + own.getSubjectX500Principal());
            }
        }
        return true;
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

    /** An exception's message, with the reason that some leave to their class name. */
    public static String describe(Throwable e) {
        String message = e.getMessage();
        if (e instanceof Error || message == null) {
            return e.toString();
        }
        if (e instanceof FileSystemException && ((FileSystemException) e).getReason() == null) {
            return message + ": " + e.getClass().getSimpleName().replaceAll("Exception", "").replaceAll("\\B[A-Z]", " $0");
        }
        return message;
    }

    /** Spells control characters as {@code \xNN}, so that a name cannot steer the terminal. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        for (char c : text.toCharArray()) {
            if (Character.isISOControl(c)) {
                safe.append("\\x").append(Integer.toHexString(c | 0x100).substring(1));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** Whether standard input and output are a terminal. */
    public static boolean terminal() {
        Console console = System.console();
        try {
            // Java 22 to 24 have a console even when both are pipes.
            return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (Exception e) {
            return true;
        }
    }
}
