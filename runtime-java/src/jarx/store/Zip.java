package jarx.store;

/** The records of a ZIP, and where their fields lie. Names follow PKWARE's APPNOTE. */
final class Zip {
    static final int STORED = 0;
    static final int DEFLATED = 8;
    /** In a 32-bit field: the value is in a ZIP64 field. */
    static final long ZIP64_MARK = 0xffffffffL;
    static final int ZIP64_EXTRA = 1;
    /** The length of the three fields that every kind of header has together. */
    static final int CRC_AND_SIZES = 12;

    static final int LOCAL = 0x04034b50;
    static final int LOCAL_METHOD = 8;
    static final int LOCAL_COMPRESSED_SIZE = 18;
    static final int LOCAL_NAME_LENGTH = 26;
    static final int LOCAL_EXTRA_LENGTH = 28;
    static final int LOCAL_LENGTH = 30;

    static final int DESCRIPTOR = 0x08074b50;

    static final int CENTRAL = 0x02014b50;
    static final int CENTRAL_VERSION_NEEDED = 6;
    static final int CENTRAL_METHOD = 10;
    static final int CENTRAL_CRC = 16;
    static final int CENTRAL_COMPRESSED_SIZE = 20;
    static final int CENTRAL_SIZE = 24;
    static final int CENTRAL_NAME_LENGTH = 28;
    static final int CENTRAL_EXTRA_LENGTH = 30;
    static final int CENTRAL_COMMENT_LENGTH = 32;
    static final int CENTRAL_OFFSET = 42;
    static final int CENTRAL_LENGTH = 46;

    static final int END64 = 0x06064b50;
    static final int END64_DIRECTORY_SIZE = 40;
    static final int END64_DIRECTORY_OFFSET = 48;
    static final int END64_LENGTH = 56;
    static final int LOCATOR_LENGTH = 20;

    static final int END = 0x06054b50;
    static final int END_DIRECTORY_SIZE = 12;
    static final int END_DIRECTORY_OFFSET = 16;
    static final int END_COMMENT_LENGTH = 20;
    static final int END_LENGTH = 22;

    private Zip() {
    }

    static int u16(byte[] bytes, int at) {
        return bytes[at] & 0xff | (bytes[at + 1] & 0xff) << 8;
    }

    static long u32(byte[] bytes, int at) {
        return u16(bytes, at) | (long) u16(bytes, at + 2) << 16;
    }

    static long u64(byte[] bytes, int at) {
        return u32(bytes, at) | u32(bytes, at + 4) << 32;
    }

    static void put(byte[] bytes, int at, long value, int width) {
        for (int i = 0; i < width; i++) {
            bytes[at + i] = (byte) (value >> i * 8);
        }
    }

    /** The length of a central header, with its name, extra fields and comment. */
    static int centralLength(byte[] bytes, int at) {
        return CENTRAL_LENGTH + u16(bytes, at + CENTRAL_NAME_LENGTH) + u16(bytes, at + CENTRAL_EXTRA_LENGTH)
                + u16(bytes, at + CENTRAL_COMMENT_LENGTH);
    }
}
