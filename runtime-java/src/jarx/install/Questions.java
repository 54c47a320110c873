package jarx.install;

import jarx.Archive;
import jarx.CommandLine;
import jarx.Step;
import jarx.Terminal;
import java.io.Console;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds an answer to every question: from the options, the environment, a default or the terminal. */
public final class Questions extends Step {
    private Given given;

    @Override
    protected void options(List<String> arguments) throws Exception {
        if (given == null) {
            given = new Given(archive);
        }
        String assignment = CommandLine.value(arguments, InstallOptions.SET);
        if (assignment != null) {
            given.set(assignment);
        }
        String file = CommandLine.value(arguments, InstallOptions.ANSWERS);
        if (file != null) {
            given.read(file);
        }
        super.options(arguments);
    }

    @Override
    protected void perform() throws Exception {
        settle(archive, InstallKeys.QUESTIONS);
        super.perform();
    }

    static void settle(Archive archive, String key) throws IOException {
        List<Question> open = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        boolean defaults = false;
        for (Question question : Question.listed(archive, key)) {
            String secret = question.is("secret") ? System.getenv(variable(question)) : null;
            if (secret != null && !secret.isEmpty() && !archive.variables.containsKey(question.name)) {
                Given.answer(question, secret, variable(question));
            }
            if (!archive.variables.containsKey(question.name)) {
                open.add(question);
                if (!Setup.yes || !question.hasDefault()) {
                    missing.add(question.is("secret") ? variable(question) + " in the environment"
                            : "--set " + question.name + "=VALUE");
                    defaults |= question.hasDefault();
                }
            }
        }
        // With --yes the run is unattended, even if it has a terminal.
        if (!missing.isEmpty() && (Setup.yes || !Terminal.isInteractive())) {
            throw new IOException("answers are missing; give " + String.join(", ", missing)
                    + (defaults ? "; --yes takes the defaults" : ""));
        }
        for (Question question : open) {
            if (Setup.yes) {
                Given.answer(question, question.suggestion(), "the default");
            } else {
                ask(question, System.console());
            }
        }
    }

    private static void ask(Question question, Console console) throws IOException {
        String suggestion = question.suggestion();
        String prompt = Terminal.printable(question.prompt + hint(question, suggestion) + " ");
        while (true) {
            String reply;
            if (question.is("secret")) {
                char[] typed = console.readPassword("%s", prompt);
                reply = typed == null ? null : new String(typed);
            } else {
                reply = console.readLine("%s", prompt);
                reply = reply == null ? null : reply.trim();
            }
            if (reply == null) {
                throw new IOException("the input ended before " + question.name + " was answered");
            }
            String rule = question.answer(reply.isEmpty() ? suggestion : reply);
            if (rule == null) {
                return;
            }
            console.printf("The answer must be %s.%n", Terminal.printable(rule));
        }
    }

    private static String hint(Question question, String suggestion) {
        if (question.is("boolean")) {
            return suggestion.isEmpty() ? " [y/n]" : suggestion.equals("true") ? " [Y/n]" : " [y/N]";
        }
        return (question.is("choice") ? " (" + String.join(", ", question.bounds) + ")" : "")
                + (suggestion.isEmpty() ? "" : " [" + suggestion + "]");
    }

    static String variable(Question question) {
        return "JARX_VAR_" + question.name.toUpperCase(Locale.ROOT);
    }
}
