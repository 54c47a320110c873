package jarx.install;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders versions as people do: 1.10 is after 1.9, 2.0 is 2, and 2.0-rc1 is before it. */
public final class Versions {
    private static final Pattern PART = Pattern.compile("[0-9]+|[a-z]+");
    /** The words for what comes before a release, in their order. Any other word comes after it. */
    private static final String[] STAGES = {
        "dev|ea|nightly", "a(lpha)?", "b(eta)?", "m(ilestone)?", "pre(view)?", "rc|cr", "snapshot",
    };

    private Versions() {
    }

    public static int compare(String one, String other) {
        List<String> ones = parts(one);
        List<String> others = parts(other);
        for (int i = 0; i < Math.max(ones.size(), others.size()); i++) {
            int order = compareParts(i < ones.size() ? ones.get(i) : "", i < others.size() ? others.get(i) : "");
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    /** Leaves out what does not count: the "v", build data after a "+", and zeros at the end of the numbers. */
    private static List<String> parts(String version) {
        String plain = version.toLowerCase(Locale.ROOT).replaceAll("^v|\\+.*|\\b(final|release|ga)\\b", "");
        List<String> parts = new ArrayList<>();
        Matcher part = PART.matcher(plain.replaceAll("(\\.0+)+(?!\\.?[0-9])", ""));
        while (part.find()) {
            parts.add(part.group());
        }
        return parts;
    }

    private static int compareParts(String one, String other) {
        if (rank(one) != rank(other)) {
            return rank(one) - rank(other);
        }
        if (isNumber(one)) {
            return new BigInteger(one).compareTo(new BigInteger(other));
        }
        return rank(one) < 0 ? 0 : one.compareTo(other);
    }

    /** The stages, then the end of a version, then other words, then numbers. */
    private static int rank(String part) {
        for (int i = 0; i < STAGES.length; i++) {
            if (part.matches(STAGES[i])) {
                return i - STAGES.length;
            }
        }
        return part.isEmpty() ? 0 : isNumber(part) ? 2 : 1;
    }

    private static boolean isNumber(String part) {
        return part.matches("[0-9]+");
    }
}
