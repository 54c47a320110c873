package jarx;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Copies and spells bytes. */
public final class Bytes {
    private static final int LARGEST_BUFFER = 64 << 10;
    /** Room to meet the end of a small entry without another round. */
    private static final int SPARE = 64;

    private Bytes() {
    }

    /** The lowest eight bits, as two hexadecimal digits. */
    public static String hex(int value) {
        String withLeadingOne = Integer.toHexString(0x100 | (value & 0xff));
        return withLeadingOne.substring(1);
    }

    /** Copies an entry's content, through a buffer that is no larger than it needs. */
    static void copy(Entry entry, InputStream in, OutputStream out, boolean dropCr) throws IOException {
        long size = Math.max(entry.size, entry.sourceSize);
        byte[] buffer = new byte[(int) Math.min(size + SPARE, LARGEST_BUFFER)];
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
