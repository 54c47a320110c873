package jarx.script;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * The types, order, copies and limits of values. A value is null (unit), a Boolean, a Long, an Integer
 * (a character), a String, an ArrayList or a HashMap of cells, or a record: an Object[], which for a
 * closure or range begins with its type.
 */
final class Values implements Comparator<Object> {
    static final Values ORDER = new Values();

    // The types, as src/script/library numbers them. Fn, range and range= follow.
    private static final int UNIT = 0;
    private static final int BOOLEAN = 1;
    private static final int INTEGER = 2;
    private static final int CHARACTER = 3;
    private static final int STRING = 4;
    private static final int ARRAY = 5;
    private static final int MAP = 6;

    private static final int MAX_STRING = 4 << 20;
    private static final int MAX_ELEMENTS = 50_000;

    private Values() {
    }

    static int type(Object value) {
        Class<?> type = value == null ? null : value.getClass();
        return type == String.class ? STRING
                : type == Long.class ? INTEGER
                : type == null ? UNIT
                : type == ArrayList.class ? ARRAY
                : type == HashMap.class ? MAP
                : type == Boolean.class ? BOOLEAN
                : type == Integer.class ? CHARACTER
                : ((Long) ((Object[]) value)[0]).intValue();
    }

    static int size(Object value) {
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

    static void checkCount(int count) {
        if (count > MAX_ELEMENTS) {
            throw new IllegalStateException("Size of array too large");
        }
    }

    static Object copy(Object value) {
        return value instanceof ArrayList || value instanceof HashMap ? cell(value, 0, new int[1]).value : value;
    }

    /** A copy in a cell that is constant all the way down. */
    static Cell frozen(Object value) {
        return cell(value, Cell.CONSTANT, new int[1]);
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
