package jarx.store;

import java.util.Arrays;
import java.util.zip.DataFormatException;

/**
 * The LZMA chunks of an LZMA2 stream, from one reset of the state to the next. Every bit is read by a
 * range decoder, with a probability that adapts to the bits before it in the same context.
 */
final class Lzma {
    /** The state remembers the kinds of the last few symbols. The first ones follow a literal. */
    private static final int STATES = 12;
    private static final int STATES_AFTER_LITERAL = 7;
    private static final int POSITIONS = 16;
    private static final int SHORTEST_MATCH = 2;

    // The probabilities of one length coder.
    private static final int IS_NOT_SHORT = 0;
    private static final int IS_LONG = 1;
    private static final int SHORT_LENGTHS = 2;
    private static final int MIDDLE_LENGTHS = SHORT_LENGTHS + POSITIONS * 8;
    private static final int LONG_LENGTHS = MIDDLE_LENGTHS + POSITIONS * 8;
    private static final int LENGTH_CODER = LONG_LENGTHS + 256;

    // All probabilities, one kind after the other.
    private static final int IS_MATCH = 0;
    private static final int IS_REPEAT = IS_MATCH + STATES * POSITIONS;
    private static final int IS_NOT_LAST = IS_REPEAT + STATES;
    private static final int IS_NOT_SECOND = IS_NOT_LAST + STATES;
    private static final int IS_NOT_THIRD = IS_NOT_SECOND + STATES;
    private static final int IS_MORE_THAN_A_BYTE = IS_NOT_THIRD + STATES;
    private static final int DISTANCE_SLOTS = IS_MORE_THAN_A_BYTE + STATES * POSITIONS;
    private static final int NEAR_DISTANCES = DISTANCE_SLOTS + 4 * 64;
    private static final int LOWEST_BITS = NEAR_DISTANCES + 128;
    private static final int MATCH_LENGTHS = LOWEST_BITS + 16;
    private static final int REPEAT_LENGTHS = MATCH_LENGTHS + LENGTH_CODER;
    private static final int LITERALS = REPEAT_LENGTHS + LENGTH_CODER;
    private static final int LITERAL_CODER = 0x300;

    private static final int FIRST_FAR_SLOT = 14;
    private static final int PROBABILITY_BITS = 11;
    private static final int CERTAIN = 1 << PROBABILITY_BITS;
    private static final int ADAPTATION = 5;
    private static final long SMALLEST_RANGE = 1 << 24;

    final int properties;
    private final int contextBits;
    private final int literalMask;
    private final int positionMask;
    private final short[] probabilities;
    private final byte[] in;
    private final byte[] out;
    /** Where in the output the dictionary begins. */
    private final int dictionary;
    /** The last four distances, latest first, and each less one. */
    private final int[] distances = new int[4];
    private int state;

    private int at;
    // Both have 32 bits without a sign.
    private long range;
    private long code;

    Lzma(int properties, byte[] in, byte[] out, int dictionary) throws DataFormatException {
        this.properties = properties;
        this.in = in;
        this.out = out;
        this.dictionary = dictionary;
        contextBits = properties % 9;
        int literalBits = properties / 9 % 5;
        int positionBits = properties / 45;
        require(contextBits + literalBits <= 4 && positionBits <= 4);
        literalMask = (1 << literalBits) - 1;
        positionMask = (1 << positionBits) - 1;
        probabilities = new short[LITERALS + (LITERAL_CODER << contextBits + literalBits)];
        Arrays.fill(probabilities, (short) (CERTAIN / 2));
    }

    static void require(boolean valid) throws DataFormatException {
        if (!valid) {
            throw new DataFormatException();
        }
    }

    /** Decodes the chunk between {@code from} and {@code to} into the output between {@code start} and {@code end}. */
    void decode(int from, int to, int start, int end) throws DataFormatException {
        require(in[from] == 0);
        range = 0xffffffffL;
        code = 0;
        for (at = from + 1; at < from + 5; at++) {
            code = code << 8 | in[at] & 0xff;
        }
        require(code < range);
        for (int position = start; position < end;) {
            int phase = position - dictionary & positionMask;
            if (bit(IS_MATCH + state * POSITIONS + phase) == 0) {
                literal(position++);
            } else {
                int length = bit(IS_REPEAT + state) == 0 ? match(phase) : repeat(phase);
                require(length <= end - position);
                copy(position, length);
                position += length;
            }
        }
        require(at == to && code == 0);
    }

    private void literal(int position) {
        int previous = position > dictionary ? out[position - 1] & 0xff : 0;
        int context = (position - dictionary & literalMask) << contextBits | previous >> 8 - contextBits;
        int coder = LITERALS + context * LITERAL_CODER;
        // After a match, the byte that would have continued it is context too, until a bit differs.
        int agrees = state < STATES_AFTER_LITERAL ? 0 : 0x100;
        int expected = agrees == 0 ? 0 : out[position - distances[0] - 1];
        int symbol = 1;
        while (symbol < 0x100) {
            expected <<= 1;
            int expectedBit = expected & agrees;
            int bit = bit(coder + agrees + expectedBit + symbol);
            symbol = symbol << 1 | bit;
            agrees &= ~(expectedBit ^ bit << 8);
        }
        out[position] = (byte) symbol;
        state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
    }

    /** Reads a match with a new distance, and returns its length. */
    private int match(int phase) {
        state = state < STATES_AFTER_LITERAL ? 7 : 10;
        int length = length(MATCH_LENGTHS, phase);
        putFirst(3, distance(length));
        return length;
    }

    /** Reads a match with one of the last four distances, and returns its length. */
    private int repeat(int phase) {
        if (bit(IS_NOT_LAST + state) == 1) {
            int age = bit(IS_NOT_SECOND + state) == 0 ? 1 : 2 + bit(IS_NOT_THIRD + state);
            putFirst(age, distances[age]);
        } else if (bit(IS_MORE_THAN_A_BYTE + state * POSITIONS + phase) == 0) {
            state = state < STATES_AFTER_LITERAL ? 9 : 11;
            return 1;
        }
        state = state < STATES_AFTER_LITERAL ? 8 : 11;
        return length(REPEAT_LENGTHS, phase);
    }

    private void putFirst(int replaced, int distance) {
        for (int age = replaced; age > 0; age--) {
            distances[age] = distances[age - 1];
        }
        distances[0] = distance;
    }

    private int length(int coder, int phase) {
        if (bit(coder + IS_NOT_SHORT) == 0) {
            return SHORTEST_MATCH + tree(coder + SHORT_LENGTHS + phase * 8, 3);
        }
        if (bit(coder + IS_LONG) == 0) {
            return SHORTEST_MATCH + 8 + tree(coder + MIDDLE_LENGTHS + phase * 8, 3);
        }
        return SHORTEST_MATCH + 16 + tree(coder + LONG_LENGTHS, 8);
    }

    /** The slot gives the number of bits in a distance, and its two highest. */
    private int distance(int length) {
        int slot = tree(DISTANCE_SLOTS + Math.min(length - SHORTEST_MATCH, 3) * 64, 6);
        if (slot < 4) {
            return slot;
        }
        int bits = (slot >> 1) - 1;
        int base = (2 | slot & 1) << bits;
        if (slot < FIRST_FAR_SLOT) {
            return base + reversedTree(NEAR_DISTANCES + base - slot, bits);
        }
        return base + (evenBits(bits - 4) << 4) + reversedTree(LOWEST_BITS, 4);
    }

    private void copy(int position, int length) throws DataFormatException {
        int distance = distances[0];
        require(distance >= 0 && distance < position - dictionary);
        int source = position - distance - 1;
        if (distance >= length) {
            System.arraycopy(out, source, out, position, length);
        } else {
            // The match overlaps what it writes.
            for (int i = 0; i < length; i++) {
                out[position + i] = out[source + i];
            }
        }
    }

    /** A number, highest bit first. The context of each bit is those before it. */
    private int tree(int root, int bits) {
        int node = 1;
        while (node >> bits == 0) {
            node = node << 1 | bit(root + node);
        }
        return node - (1 << bits);
    }

    private int reversedTree(int root, int bits) {
        return Integer.reverse(tree(root, bits)) >>> Integer.SIZE - bits;
    }

    /** Bits that are as likely 0 as 1. */
    private int evenBits(int bits) {
        int number = 0;
        for (int left = bits; left > 0; left--) {
            range >>= 1;
            long ones = range - 1 - code >> 63;
            code -= range & ones;
            number = (number << 1) - (int) ones;
            refill();
        }
        return number;
    }

    private int bit(int context) {
        int probability = probabilities[context];
        long bound = (range >> PROBABILITY_BITS) * probability;
        int bit;
        if (code < bound) {
            range = bound;
            probabilities[context] = (short) (probability + (CERTAIN - probability >> ADAPTATION));
            bit = 0;
        } else {
            range -= bound;
            code -= bound;
            probabilities[context] = (short) (probability - (probability >> ADAPTATION));
            bit = 1;
        }
        refill();
        return bit;
    }

    private void refill() {
        if (range < SMALLEST_RANGE) {
            range <<= 8;
            code = code << 8 | in[at++] & 0xff;
        }
    }
}
