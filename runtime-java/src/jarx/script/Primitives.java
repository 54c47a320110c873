package jarx.script;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The operations on {@link Values}. Their operands are a, b and c, in the order that {@link Op} gives. */
final class Primitives {
    private Primitives() {
    }

    @SuppressWarnings("unchecked")
    static Object apply(int op, Object a, Object b, Object c) {
        int index = b instanceof Long ? toInt(b) : 0;
        switch (op) {
            case Op.TYPE:
                return (long) Values.type(a);
            case Op.COPY:
                return Values.copy(a);
            case Op.FROZEN:
                return Values.frozen(a);
            case Op.COMPARE:
                return (long) Values.ORDER.compare(a, b);
            case Op.CELL:
                return new Cell(a);
            case Op.VALUE:
                return ((Cell) a).value;
            case Op.SET_VALUE:
                ((Cell) a).value = b;
                return null;
            case Op.FLAGS:
                return ((Cell) a).flags;
            case Op.SET_FLAGS:
                ((Cell) a).flags = index;
                return null;
            case Op.AT:
                if (a instanceof int[]) {
                    return (long) ((int[]) a)[index];
                }
                return ((Object[]) a)[index];
            case Op.SET_AT:
                ((Object[]) a)[index] = c;
                return null;
            case Op.JOINED:
                return joined((Object[]) a, (Object[]) b);
            case Op.SEARCH:
                return (long) Arrays.binarySearch((int[]) a, index);
            case Op.SIZE:
                return (long) Values.size(a);
            case Op.NEW_ARRAY:
                return new ArrayList<Cell>();
            case Op.ELEMENT:
                return ((ArrayList<Cell>) a).get(index);
            case Op.INSERT:
                Values.checkCount(Values.size(a) + 1);
                ((ArrayList<Cell>) a).add(b == null ? Values.size(a) : index, (Cell) c);
                return a;
            case Op.REMOVE:
                return ((ArrayList<Cell>) a).remove(index);
            case Op.NEW_MAP:
                return new HashMap<String, Cell>();
            case Op.ENTRY:
                return ((Map<String, ?>) a).get(b);
            case Op.PUT:
                ((Map<String, Cell>) a).put((String) b, (Cell) c);
                return a;
            case Op.DELETE:
                return ((Map<String, Cell>) a).remove(b);
            case Op.KEYS:
                Object[] keys = ((Map<String, Cell>) a).keySet().toArray();
                Arrays.sort(keys, Values.ORDER);
                return keys;
            case Op.NEW_TEXT:
                return new StringBuilder();
            case Op.APPEND:
                return Values.append((StringBuilder) a, b);
            case Op.CODE:
                return (long) (Integer) a;
            case Op.FIND:
                return new Pattern((Object[]) a, (String) b).find(toInt(c));
            default:
                break;
        }
        if (op <= Op.CHARACTER) {
            return onIntegers(op, (Long) a, b == null ? 0 : (Long) b);
        }
        return onString(op, (String) a, b, index, c == null ? 0 : toInt(c));
    }

    private static int toInt(Object integer) {
        return ((Long) integer).intValue();
    }

    private static Object[] joined(Object[] head, Object[] tail) {
        Object[] all = Arrays.copyOf(head, head.length + tail.length);
        System.arraycopy(tail, 0, all, head.length, tail.length);
        return all;
    }

    private static Object onIntegers(int op, long a, long b) {
        switch (op) {
            case Op.ADD:
                return a + b;
            case Op.SUBTRACT:
                return a - b;
            case Op.MULTIPLY:
                return a * b;
            case Op.DIVIDE:
                return a / b;
            case Op.AND:
                return a & b;
            case Op.OR:
                return a | b;
            case Op.XOR:
                return a ^ b;
            case Op.SHIFT_LEFT:
                return a << b;
            case Op.SHIFT_RIGHT:
                return a >> b;
            case Op.MIN:
                return Math.min(a, b);
            case Op.MAX:
                return Math.max(a, b);
            case Op.HEX:
                return Long.toHexString(a);
            case Op.CHARACTER:
                return (int) a;
            default:
                throw new AssertionError(op);
        }
    }

    private static Object onString(int op, String text, Object other, int second, int third) {
        switch (op) {
            case Op.SUBSTRING:
                return text.substring(second, third);
            case Op.INDEX_OF:
                return (long) text.indexOf((String) other, third);
            case Op.OCCURS_AT:
                return text.startsWith((String) other, third);
            case Op.CODE_AT:
                return (long) text.codePointAt(second);
            case Op.COUNT:
                return (long) text.codePointCount(0, second);
            case Op.ADVANCE:
                return (long) text.offsetByCodePoints(second, third);
            case Op.BYTES:
                return (long) text.getBytes(StandardCharsets.UTF_8).length;
            case Op.ASCII_CASE:
                return (Boolean) other ? text.toUpperCase(Locale.ROOT) : text.toLowerCase(Locale.ROOT);
            default:
                throw new AssertionError(op);
        }
    }
}
