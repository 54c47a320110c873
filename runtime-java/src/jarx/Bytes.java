package jarx;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Copies and spells bytes. */
public final class Bytes {
    private Bytes() {
    }

    /** The lowest eight bits, as two hexadecimal digits. */
    public static String hex(int value) {
        String withLeadingOne = Integer.toHexString(0x100 | (value & 0xff));
        return withLeadingOne.substring(1);
    }

    /** The number in {@code width} bytes, highest first. */
    public static long bigEndian(byte[] bytes, int at, int width) {
        long number = 0;
        for (int i = 0; i < width; i++) {
            number = number << 8 | bytes[at + i] & 0xff;
        }
        return number;
    }

    static void copy(InputStream in, OutputStream out, byte[] buffer, boolean dropCr) throws IOException {
        int length;
        while ((length = in.read(buffer)) >= 0) {
            out.write(buffer, 0, dropCr ? dropCr(buffer, length) : length);
        }
    }

    /** Closes up the buffer over each CR, and returns the length that is left. */
    private static int dropCr(byte[] buffer, int length) {
        int kept = 0;
        for (int i = 0; i < length; i++) {
            byte b = buffer[i];
            buffer[kept] = b;
            // Adds 0 for CR and 1 for all else; a branch here would be mispredicted once a line.
            int difference = (b & 0xff) ^ '\r';
            kept += -difference >>> 31;
        }
        return kept;
    }
}
