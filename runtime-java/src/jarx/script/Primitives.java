package jarx.script;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The operations on values, each of at most three operands; {@code src/script/node.rs} describes them.
 * A value is null (unit), a Boolean, a Long, an Integer (a character), a String, an ArrayList or a
 * HashMap of cells, or a record: an Object[], which for a closure or range begins with its type.
 */
final class Primitives implements Comparator<Object> {
    private static final int TYPE = 25;
    private static final int COPY = 26;
    private static final int FROZEN = 27;
    private static final int COMPARE = 28;
    private static final int CELL = 29;
    private static final int VALUE = 30;
    private static final int SET_VALUE = 31;
    private static final int FLAGS = 32;
    private static final int SET_FLAGS = 33;
    private static final int AT = 34;
    private static final int SET_AT = 35;
    private static final int JOINED = 36;
    private static final int SEARCH = 37;
    private static final int SIZE = 38;
    private static final int NEW_ARRAY = 39;
    private static final int ELEMENT = 40;
    private static final int INSERT = 41;
    private static final int REMOVE = 42;
    private static final int NEW_MAP = 43;
    private static final int ENTRY = 44;
    private static final int PUT = 45;
    private static final int DELETE = 46;
    private static final int KEYS = 47;
    private static final int NEW_TEXT = 48;
    private static final int APPEND = 49;
    private static final int CODE = 50;
    private static final int FIND = 51;
    // On integers.
    private static final int ADD = 52;
    private static final int SUBTRACT = 53;
    private static final int MULTIPLY = 54;
    private static final int DIVIDE = 55;
    private static final int AND = 56;
    private static final int OR = 57;
    private static final int XOR = 58;
    private static final int SHIFT_LEFT = 59;
    private static final int SHIFT_RIGHT = 60;
    private static final int MIN = 61;
    private static final int MAX = 62;
    private static final int HEX = 63;
    private static final int CHARACTER = 64;
    // On strings.
    private static final int SUBSTRING = 65;
    private static final int INDEX_OF = 66;
    private static final int OCCURS_AT = 67;
    private static final int CODE_AT = 68;
    private static final int COUNT = 69;
    private static final int ADVANCE = 70;
    private static final int BYTES = 71;
    private static final int ASCII_CASE = 72;

    private static final int MAX_STRING = 4 << 20;
    private static final int MAX_ELEMENTS = 50_000;
    private static final Primitives ORDER = new Primitives();

    @SuppressWarnings("unchecked")
    static Object apply(int op, Object a, Object b, Object c) {
        int index = b instanceof Long ? (int) (long) b : 0;
        switch (op) {
            case TYPE:
                return (long) type(a);
            case COPY:
                return copy(a);
            case FROZEN:
                return cell(a, 1, new int[1]);
            case COMPARE:
                return (long) ORDER.compare(a, b);
            case CELL:
                return new Cell(a);
            case VALUE:
                return ((Cell) a).value;
            case SET_VALUE:
                ((Cell) a).value = b;
                return null;
            case FLAGS:
                return ((Cell) a).flags;
            case SET_FLAGS:
                ((Cell) a).flags = index;
                return null;
            case AT:
                return a instanceof int[] ? (Object) (long) ((int[]) a)[index] : ((Object[]) a)[index];
            case SET_AT:
                ((Object[]) a)[index] = c;
                return null;
            case JOINED:
                Object[] tail = (Object[]) b;
                Object[] all = Arrays.copyOf((Object[]) a, size(a) + tail.length);
                System.arraycopy(tail, 0, all, size(a), tail.length);
                return all;
            case SEARCH:
                return (long) Arrays.binarySearch((int[]) a, index);
            case SIZE:
                return (long) size(a);
            case NEW_ARRAY:
                return new ArrayList<Cell>();
            case ELEMENT:
                return ((ArrayList<Cell>) a).get(index);
            case INSERT:
                checkCount(size(a) + 1);
                ((ArrayList<Cell>) a).add(b == null ? size(a) : index, (Cell) c);
                return a;
            case REMOVE:
                return ((ArrayList<Cell>) a).remove(index);
            case NEW_MAP:
                return new HashMap<String, Cell>();
            case ENTRY:
                return ((Map<String, ?>) a).get(b);
            case PUT:
                ((Map<String, Cell>) a).put((String) b, (Cell) c);
                return a;
            case DELETE:
                return ((Map<String, Cell>) a).remove(b);
            case KEYS:
                Object[] keys = ((Map<String, Cell>) a).keySet().toArray();
                Arrays.sort(keys, ORDER);
                return keys;
            case NEW_TEXT:
                return new StringBuilder();
            case APPEND:
                return append((StringBuilder) a, b);
            case CODE:
                return (long) (Integer) a;
            case FIND:
                return new Pattern((Object[]) a, (String) b).find((int) (long) c);
            default:
                return op <= CHARACTER ? onIntegers(op, (Long) a, b == null ? 0 : (Long) b)
                        : op <= ASCII_CASE ? onString(op, (String) a, b, index, c == null ? 0 : (int) (long) c)
                        : Host.apply(op, a);
        }
    }

    private static Object onIntegers(int op, long a, long b) {
        switch (op) {
            case ADD:
                return a + b;
            case SUBTRACT:
                return a - b;
            case MULTIPLY:
                return a * b;
            case DIVIDE:
                return a / b;
            case AND:
                return a & b;
            case OR:
                return a | b;
            case XOR:
                return a ^ b;
            case SHIFT_LEFT:
                return a << b;
            case SHIFT_RIGHT:
                return a >> b;
            case MIN:
                return Math.min(a, b);
            case MAX:
                return Math.max(a, b);
            case HEX:
                return Long.toHexString(a);
            default:
                return (int) a;
        }
    }

    private static Object onString(int op, String text, Object other, int second, int third) {
        switch (op) {
            case SUBSTRING:
                return text.substring(second, third);
            case INDEX_OF:
                return (long) text.indexOf((String) other, third);
            case OCCURS_AT:
                return text.startsWith((String) other, third);
            case CODE_AT:
                return (long) text.codePointAt(second);
            case COUNT:
                return (long) text.codePointCount(0, second);
            case ADVANCE:
                return (long) text.offsetByCodePoints(second, third);
            case BYTES:
                return (long) text.getBytes(StandardCharsets.UTF_8).length;
            default:
                return (Boolean) other ? text.toUpperCase(Locale.ROOT) : text.toLowerCase(Locale.ROOT);
        }
    }

    /** The place of a value's type in: unit, bool, int, char, string, array, map, Fn, range, range=. */
    static int type(Object value) {
        Class<?> type = value == null ? null : value.getClass();
        return type == String.class ? 4
                : type == Long.class ? 2
                : type == null ? 0
                : type == ArrayList.class ? 5
                : type == HashMap.class ? 6
                : type == Boolean.class ? 1
                : type == Integer.class ? 3
                : (int) (long) ((Object[]) value)[0];
    }

    private static int size(Object value) {
        return value instanceof String ? ((String) value).length()
                : value instanceof ArrayList ? ((ArrayList<?>) value).size()
                : value instanceof Object[] ? ((Object[]) value).length
                : ((Map<?, ?>) value).size();
    }

    /** Orders strings by code point, which is not Java's order. */
    @Override
    public int compare(Object left, Object right) {
        String a = (String) left;
        String b = (String) right;
        for (int i = 0; i < a.length() && i < b.length(); i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return a.codePointAt(i) - b.codePointAt(i);
            }
        }
        return a.length() - b.length();
    }

    static StringBuilder append(StringBuilder text, Object value) {
        if (value instanceof Integer) {
            text.appendCodePoint((Integer) value);
        } else {
            text.append(String.valueOf(value));
        }
        checkLength(text.length());
        return text;
    }

    static void checkLength(int length) {
        if (length > MAX_STRING) {
            throw new IllegalStateException("Length of string too large");
        }
    }

    private static void checkCount(int count) {
        if (count > MAX_ELEMENTS) {
            throw new IllegalStateException("Size of array too large");
        }
    }

    static Object copy(Object value) {
        return value instanceof ArrayList || value instanceof HashMap ? cell(value, 0, new int[1]).value : value;
    }

    /** A deep copy in cells with these flags. Counts the elements of nested arrays together. */
    @SuppressWarnings("unchecked")
    private static Cell cell(Object value, long flags, int[] elements) {
        Cell copy = new Cell(value);
        copy.flags = flags;
        if (value instanceof ArrayList) {
            ArrayList<Cell> array = new ArrayList<>();
            for (Cell element : (ArrayList<Cell>) value) {
                checkCount(++elements[0]);
                array.add(cell(element.value, flags, elements));
            }
            copy.value = array;
        } else if (value instanceof HashMap) {
            Map<String, Cell> map = new HashMap<>();
            for (Map.Entry<String, Cell> entry : ((Map<String, Cell>) value).entrySet()) {
                map.put(entry.getKey(), cell(entry.getValue().value, flags, elements));
            }
            copy.value = map;
        }
        return copy;
    }
}
