package jarx.install;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows a shell script's quoting, and spells each value so that it is text at the place where it stands. */
public final class ShellEscape extends Escape {
    /** Code stands at the top, and within round brackets. */
    private static final char CODE = '(';
    /** Code between {@code case} and {@code esac}, where a closing bracket has no partner. */
    private static final char CASE = 'k';
    private static final char COMMENT = '#';
    /** {@code $'...'} */
    private static final char C_STRING = 'c';
    /** <code>${...}</code> */
    private static final char EXPANSION = '{';
    /** {@code $((...))} */
    private static final char ARITHMETIC = '+';
    /** The lines of a here-document, whose delimiter has no quotes or has some. */
    private static final char DOCUMENT = 'd';
    private static final char RAW_DOCUMENT = 'r';
    private static final int LINE_LIMIT = 4096;
    private static final Pattern KEYWORD = Pattern.compile("(?:^|[;&|(){]|\\b(?:do|then|else) )\\s*(case|esac)$");
    private static final Pattern DELIMITER = Pattern.compile("<<-?[ \t]*([^\\s;&|<>()]+)");

    /** What is open, the innermost last: one of the above, or a kind of quote. */
    private final StringBuilder open = new StringBuilder().append(CODE);
    private final StringBuilder line = new StringBuilder();
    /** Where each {@code <<} stands in this line. */
    private final List<Integer> redirections = new ArrayList<>();
    /** The delimiters, as written, of the here-documents that have not ended. */
    private final List<String> documents = new ArrayList<>();
    private boolean escaped;
    /** The character before, or a letter if that was escaped or a value. */
    private char previous = '\n';

    ShellEscape() {
    }

    /** One word, wherever no quote is open. */
    public static String word(String value) {
        return "'" + value.replace("'", "'\\''") + "'";
    }

    @Override
    String spell(String name, String value) throws IOException {
        char place = innermost();
        boolean inDocument = !documents.isEmpty();
        boolean isCode = escaped || open.indexOf("`") >= 0 || place == EXPANSION || place == ARITHMETIC
                || place == C_STRING;
        boolean endsDocument = inDocument && (value.contains("\n") || isDelimiter(line + value));
        if (isCode && !value.matches("[0-9]+") || endsDocument) {
            throw new IOException("the shell would read ${" + name + "} as code at this place in the script");
        }
        previous = 'v';
        escaped = false;
        line.append(previous);
        switch (place) {
            case CODE:
            case CASE:
                return word(value);
            case '\'':
                return value.replace("'", "'\\''");
            case '"':
                // The empty quotes end the name of a variable that stands before it.
                return (isAfterName() ? "\"\"" : "") + value.replaceAll("[\\\\\"$`]", "\\\\$0");
            case DOCUMENT:
                return value.replaceAll("[\\\\$`]", "\\\\$0");
            case COMMENT:
                return value.replace('\n', ' ');
            default:
                return value;
        }
    }

    private boolean isAfterName() {
        return line.toString().matches("(?s).*\\$\\w+");
    }

    @Override
    void follow(char c) {
        boolean wasEscaped = escaped;
        escaped = false;
        if (!wasEscaped) {
            readKeyword(c);
            read(c);
        }
        previous = wasEscaped ? 'e' : c;
        if (c == '\n' && !wasEscaped) {
            endLine();
        } else if (line.length() < LINE_LIMIT) {
            line.append(c);
        }
    }

    /** Looks at the word that {@code c} may end. */
    private void readKeyword(char c) {
        if (!isInCode() || " \t\n;&|)<>".indexOf(c) < 0 || previous != 'e' && previous != 'c') {
            return;
        }
        Matcher keyword = KEYWORD.matcher(line);
        if (keyword.find()) {
            if (keyword.group(1).equals("case")) {
                open.append(CASE);
            } else if (innermost() == CASE) {
                close();
            }
        }
    }

    private boolean isInCode() {
        return innermost() == CODE || innermost() == CASE;
    }

    private void read(char c) {
        char place = innermost();
        if (c == closer(place)) {
            close();
        } else if (place == '\'' || place == COMMENT || place == RAW_DOCUMENT) {
            return;
        } else if (c == '\\') {
            escaped = true;
        } else if (place == C_STRING) {
            return;
        } else if (c == '`' || previous == '$' && (c == '(' || c == '{')) {
            open.append(c);
        } else if (place != '"' && place != DOCUMENT) {
            readCode(c, place);
        }
    }

    private void readCode(char c, char place) {
        if (c == '\'' || c == '"') {
            open.append(c == '\'' && previous == '$' ? C_STRING : c);
        } else if (c == '(') {
            open.append(previous == '(' || place == ARITHMETIC ? ARITHMETIC : CODE);
        } else if (isInCode() && c == '#' && " \t\n;&|(".indexOf(previous) >= 0) {
            open.append(COMMENT);
        } else if (isInCode() && c == '<' && previous == '<' && !line.toString().endsWith("<<")) {
            redirections.add(line.length() - 1);
        }
    }

    private static char closer(char place) {
        switch (place) {
            case CODE:
            case ARITHMETIC:
                return ')';
            case EXPANSION:
                return '}';
            case COMMENT:
                return '\n';
            case C_STRING:
                return '\'';
            case CASE:
            case DOCUMENT:
            case RAW_DOCUMENT:
                return 0;
            default:
                return place;
        }
    }

    /** The outermost stays, whatever a faulty script closes. */
    private void close() {
        open.setLength(Math.max(open.length() - 1, 1));
    }

    private void endLine() {
        if (isInDocument() && isDelimiter(line.toString())) {
            documents.remove(0);
            close();
        }
        for (int start : redirections) {
            Matcher delimiter = DELIMITER.matcher(line).region(start, line.length());
            if (delimiter.lookingAt()) {
                documents.add(delimiter.group(1));
            }
        }
        if (!documents.isEmpty() && isInCode() && open.indexOf(String.valueOf(DOCUMENT)) < 0) {
            open.append(documents.get(0).matches(".*['\"\\\\].*") ? RAW_DOCUMENT : DOCUMENT);
        }
        redirections.clear();
        line.setLength(0);
    }

    private boolean isInDocument() {
        return innermost() == DOCUMENT || innermost() == RAW_DOCUMENT;
    }

    private boolean isDelimiter(String text) {
        return text.replaceAll("^\t+|\r$", "").equals(documents.get(0).replaceAll("['\"\\\\]", ""));
    }

    private char innermost() {
        return open.charAt(open.length() - 1);
    }
}
