package jarx.script;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** One operation of a compiled program. {@code src/script/node.rs} describes them and their format. */
final class Node {
    static final int UNIT = 0;
    static final int BOOLEAN = 1;
    static final int INTEGER = 2;
    static final int STRING = 3;
    static final int TABLE = 4;
    /** The operations after this one have no number. */
    private static final int LAST_NUMBERED = 11;

    final int op;
    /** The line in the upper 16 bits and the column in the lower; 0 in the library. */
    final int position;
    final int number;
    final Object constant;
    final Node[] children;
    /** The first children again, which are quicker to reach so; null where there are fewer. */
    final Node first;
    final Node second;
    final Node third;

    Node(ByteBuffer in) {
        int head = in.get();
        op = head & 0x7F;
        position = head < 0 ? (int) (read(in) << 16 | read(in)) : 0;
        long value = op > UNIT && op <= LAST_NUMBERED ? read(in) : 0;
        number = (int) value;
        if (op == STRING) {
            byte[] text = new byte[number];
            in.get(text);
            constant = new String(text, StandardCharsets.UTF_8);
        } else if (op == TABLE) {
            int[] table = new int[number];
            for (int i = 0, sum = 0; i < number; i++) {
                sum += (int) read(in);
                table[i] = sum;
            }
            constant = table;
        } else {
            constant = op == INTEGER ? (Object) value : op == BOOLEAN ? (Object) (value != 0) : null;
        }
        children = new Node[op <= Machine.READ ? 0 : (int) read(in)];
        for (int i = 0; i < children.length; i++) {
            children[i] = new Node(in);
        }
        first = children.length > 0 ? children[0] : null;
        second = children.length > 1 ? children[1] : null;
        third = children.length > 2 ? children[2] : null;
    }

    /** Reads a zigzag LEB128 number. */
    private static long read(ByteBuffer in) {
        long bits = 0;
        for (int shift = 0; ; shift += 7) {
            long next = in.get();
            bits |= (next & 0x7F) << shift;
            if (next >= 0) {
                return bits >>> 1 ^ -(bits & 1);
            }
        }
    }
}
