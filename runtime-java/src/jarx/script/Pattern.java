package jarx.script;

import java.util.Arrays;

/**
 * One search with a pattern that {@code src/script/pattern.rs} compiled. Unlike java.util.regex it
 * never tries one choice twice at one place, so it finds what the regex crate finds, in linear time.
 */
final class Pattern {
    /** An instruction is three numbers: one of these, and two operands. */
    private static final int CHAR = 0;
    private static final int SET = 1;
    private static final int LOOK = 2;
    private static final int SAVE = 3;
    private static final int JUMP = 4;
    private static final int MATCH = 5;
    // Any higher code numbers a choice between its operands or, if the first is negative, a greedy run of that set.

    /** The code, the names of the groups, the number of choices, and then the sets of characters. */
    private final Object[] pattern;
    private final String text;
    private int[] stack = new int[128];
    private long[] tried = new long[8];
    private int top;

    Pattern(Object[] pattern, String text) {
        this.pattern = pattern;
        this.text = text;
    }

    /** The start and end of each group in the first match at or after {@code from}, or null. */
    int[] find(int from) {
        int[] code = (int[]) pattern[0];
        int[] bounds = new int[2 * ((Object[]) pattern[1]).length];
        long choices = (Long) pattern[2];
        int length = text.length();
        Arrays.fill(bounds, -1);
        push(0, from);
        while (top > 0) {
            int at = stack[--top];
            int next = stack[--top];
            if (next < 0) {
                bounds[~next] = at;
            }
            thread:
            while (next >= 0) {
                int op = code[next];
                int a = code[next + 1];
                int b = code[next + 2];
                next += 3;
                if (op <= SET) {
                    int c = at < length ? text.codePointAt(at) : -1;
                    at += c > 0xFFFF ? 2 : 1;
                    next = (op == CHAR ? c == a : inSet((int[]) pattern[a], c)) ? next : -1;
                } else if (op == LOOK) {
                    int before = at == 0 ? 0 : kind(text.codePointBefore(at), b);
                    int after = at == length ? 0 : kind(text.codePointAt(at), b);
                    next = (a >> 5 * before + after & 1) != 0 ? next : -1;
                } else if (op == SAVE) {
                    push(~a, bounds[a]);
                    bounds[a] = at;
                } else if (op == JUMP) {
                    next = a;
                } else if (op == MATCH) {
                    return bounds;
                } else {
                    while (isFirstTry((at - from) * choices + op - MATCH - 1)) {
                        push(b, at);
                        int c = a < 0 && at < length ? text.codePointAt(at) : -1;
                        if (c < 0 || !inSet((int[]) pattern[~a], c)) {
                            next = a;
                            continue thread;
                        }
                        at += c > 0xFFFF ? 2 : 1;
                    }
                    next = -1;
                }
            }
        }
        return null;
    }

    private boolean isFirstTry(long choice) {
        int word = (int) (choice >> 6);
        if (word >= tried.length) {
            tried = Arrays.copyOf(tried, 2 * word);
        }
        long before = tried[word];
        tried[word] = before | 1L << choice;
        return tried[word] != before;
    }

    /** A set lists where it begins, ends, begins again and so on. */
    private static boolean inSet(int[] set, int c) {
        int passed = 0;
        if (c > 0x7F) {
            passed = Arrays.binarySearch(set, c);
            passed = passed < 0 ? ~passed : passed + 1;
        }
        while (passed < set.length && set[passed] <= c) {
            passed++;
        }
        return (passed & 1) != 0;
    }

    /** What an assertion sees on one side; 0 is the edge of the text. */
    private int kind(int c, int wordSet) {
        return c == '\n' ? 1 : c == '\r' ? 2 : wordSet != 0 && inSet((int[]) pattern[wordSet], c) ? 3 : 4;
    }

    /** Notes where to go on after a failure or, for a negative {@code next}, a bound to restore. */
    private void push(int next, int at) {
        if (top == stack.length) {
            stack = Arrays.copyOf(stack, 2 * top);
        }
        stack[top++] = next;
        stack[top++] = at;
    }
}
