package jarx.install;

import jarx.Bytes;
import java.io.IOException;

/** Spells values for a properties file, a JSON string or XML. The result is ASCII, so it suits any charset. */
public final class DataEscape extends Escape {
    private final String format;

    DataEscape(String format) {
        this.format = format;
    }

    @Override
    String spell(String name, String value) throws IOException {
        if (format.equals("xml")) {
            return xml("${" + name + "}", value);
        }
        StringBuilder spelled = new StringBuilder();
        for (char c : value.toCharArray()) {
            // A blank counts only at the start of a value, but the variable may stand in a key.
            String specials = format.equals("json") ? "\\\"" : "\\ =:#!";
            if (c < ' ' || c > '~') {
                spelled.append("\\u").append(Bytes.hex(c >> 8)).append(Bytes.hex(c));
            } else {
                spelled.append(specials.indexOf(c) >= 0 ? "\\" : "").append(c);
            }
        }
        return spelled.toString();
    }

    /** For an element's content, or an attribute in either kind of quotes. */
    public static String xml(String what, String value) throws IOException {
        StringBuilder spelled = new StringBuilder();
        for (int c : value.codePoints().toArray()) {
            boolean control = c < ' ' && "\t\n\r".indexOf(c) < 0;
            if (control || c == 0xfffe || c == 0xffff || Character.getType(c) == Character.SURROGATE) {
                throw new IOException(what + " has a character that XML cannot hold");
            }
            int named = "&<>\"'".indexOf(c);
            if (named >= 0) {
                spelled.append(new String[] {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"}[named]);
            } else if (c < ' ' || c > '~') {
                spelled.append("&#").append(c).append(';');
            } else {
                spelled.appendCodePoint(c);
            }
        }
        return spelled.toString();
    }
}
