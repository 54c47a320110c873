package jarx.script;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Objects;

/**
 * One run of one script. The machine knows control flow, and {@link Primitives} knows values; what
 * Rhai makes of both is compiled into the program from {@code src/script/library}.
 */
final class Machine {
    private static final int LOAD = 5;
    static final int READ = 6;
    private static final int STORE = 7;
    private static final int CALL = 8;
    private static final int SCOPE = 9;
    private static final int EXIT = 10;
    private static final int TRY = 11;
    private static final int BLOCK = 12;
    private static final int IF = 13;
    private static final int WHILE = 14;
    private static final int THROW = 15;
    private static final int APPLY = 16;
    private static final int RECORD = 17;
    private static final int TEXT = 18;
    private static final int POSITION = 19;
    private static final int GLOBALS = 20;
    private static final int EQUAL = 21;
    private static final int NOT = 22;
    private static final int HAS_TYPE = 23;
    private static final int LESS = 24;

    private static final int MAX_STEPS = 1_000_000;
    private static final int MAX_DEPTH = 64;

    /**
     * The result of an exit. Statements hand it up as a value, which is much quicker on a cold JVM;
     * only out of an expression is it thrown.
     */
    private static final Thrown EXITING = new Thrown(null);

    private final Node[] functions;
    final HashMap<String, Cell> globals = new HashMap<>();
    private int exitScope;
    private Object exitValue;
    private int steps;
    private int depth;
    /** The position of the innermost call or loop of the author's. */
    private int position;
    /** That of the latest one, which a limit is blamed on. */
    int latest;

    Machine(Node[] functions) {
        this.functions = functions;
    }

    /** Calls a function: its node's number is the size of its frame, and only the author's have a position. */
    Object call(int number, Object... arguments) {
        Node function = functions[number];
        int outer = depth;
        if (function.position != 0 && ++depth > MAX_DEPTH) {
            throw new IllegalStateException("Stack overflow");
        }
        Object[] frame = arguments.length < function.number ? Arrays.copyOf(arguments, function.number) : arguments;
        Object result = run(function.first, frame);
        depth = outer;
        return result;
    }

    /** Small, so that even the first compiler inlines it. */
    private Object value(Node node, Object[] frame) {
        return node.op == LOAD ? frame[node.number] : operand(node, frame);
    }

    private Object operand(Node node, Object[] frame) {
        Object value = node.op <= Node.TABLE ? node.constant : run(node, frame);
        if (value == EXITING) {
            throw EXITING;
        }
        return value;
    }

    /** Evaluates the nodes into the start of an array. */
    private Object[] values(Node[] nodes, Object[] frame, int size) {
        Object[] values = new Object[size];
        for (int i = 0; i < nodes.length; i++) {
            values[i] = value(nodes[i], frame);
        }
        return values;
    }

    private boolean test(Node node, Object[] frame) {
        switch (node.op) {
            case EQUAL:
                Object value = value(node.first, frame);
                return node.second == null ? value == null : Objects.equals(value, value(node.second, frame));
            case NOT:
                return !test(node.first, frame);
            case HAS_TYPE:
                return (node.second.number >> Primitives.type(value(node.first, frame)) & 1) != 0;
            case LESS:
                return (Long) value(node.first, frame) < (Long) value(node.second, frame);
            case IF:
                return test(test(node.first, frame) ? node.second : node.third, frame);
            case Node.BOOLEAN:
                return node.number != 0;
            default:
                return (Boolean) value(node, frame);
        }
    }

    private Object run(Node node, Object[] frame) {
        while (node.op == IF) {
            node = test(node.first, frame) ? node.second : node.third;
        }
        if (node.op > GLOBALS) {
            return node.op <= LESS ? test(node, frame) : Primitives.apply(node.op,
                    node.first == null ? null : value(node.first, frame),
                    node.second == null ? null : value(node.second, frame),
                    node.third == null ? null : value(node.third, frame));
        }
        Object result = null;
        switch (node.op) {
            case LOAD:
                return frame[node.number];
            case READ:
                return Primitives.copy(((Cell) frame[node.number]).value);
            case STORE:
                frame[node.number] = value(node.first, frame);
                return null;
            case CALL:
                Object[] arguments = values(node.children, frame, functions[node.number].number);
                int outer = enter(node);
                result = call(node.number, arguments);
                position = outer;
                return result;
            case BLOCK:
                for (Node step : node.children) {
                    result = run(step, frame);
                    if (result == EXITING) {
                        break;
                    }
                }
                return result;
            case SCOPE:
            case TRY:
                return guard(node, frame);
            default:
                return node.op <= Node.TABLE ? node.constant : rarer(node, frame);
        }
    }

    /** The rest of {@link #run}, which the JVM then compiles sooner. */
    private Object rarer(Node node, Object[] frame) {
        switch (node.op) {
            case EXIT:
                exitValue = value(node.first, frame);
                exitScope = node.number;
                return EXITING;
            case WHILE:
                while (test(node.first, frame)) {
                    position = enter(node);
                    if (run(node.second, frame) == EXITING) {
                        return EXITING;
                    }
                }
                return null;
            case THROW:
                throw new Thrown((Object[]) value(node.first, frame));
            case APPLY:
                return call(((Long) value(node.first, frame)).intValue(), (Object[]) value(node.second, frame));
            case RECORD:
                return values(node.children, frame, node.children.length);
            case TEXT:
                Object[] parts = values(node.children, frame, node.children.length);
                if (parts.length == 1 && parts[0] instanceof String) {
                    return parts[0];
                }
                int outer = enter(node);
                StringBuilder text = new StringBuilder(128);
                for (Object part : parts) {
                    Primitives.append(text, part);
                }
                position = outer;
                // Appending copies the whole string, so a loop that does so would take long to reach the limit.
                steps += text.length() >> 12;
                return text.toString();
            case POSITION:
                return position & 0xFFFFFFFFL;
            default:
                return globals;
        }
    }

    /** Counts a step if the node is the author's, and returns the position to go back to. */
    private int enter(Node node) {
        int outer = position;
        if (node.position != 0) {
            latest = position = node.position;
            if (++steps > MAX_STEPS) {
                throw new IllegalStateException("Too many operations");
            }
        }
        return outer;
    }

    /** Runs a scope, which ends the exits that name it, or a try, which catches errors. */
    private Object guard(Node node, Object[] frame) {
        int outerPosition = position;
        int outerDepth = depth;
        Object result;
        try {
            result = run(node.first, frame);
        } catch (Thrown thrown) {
            if (node.op == TRY && thrown != EXITING) {
                position = outerPosition;
                depth = outerDepth;
                frame[node.number] = thrown.error;
                return run(node.second, frame);
            }
            if (thrown != EXITING) {
                throw thrown;
            }
            result = EXITING;
        }
        return result == EXITING && node.op == SCOPE && exitScope == node.number ? exitValue : result;
    }
}
