package jarx.store;

import java.util.zip.DataFormatException;

/**
 * Decodes a raw LZMA2 stream: a series of chunks, each stored or LZMA. The output is its own
 * dictionary, so nothing in the stream can ask for memory.
 */
public final class Lzma2 implements Codec {
    // A chunk's first byte. Each kind of LZMA chunk also does what those before it do.
    private static final int END = 0;
    private static final int STORED_WITH_NEW_DICTIONARY = 1;
    private static final int STORED = 2;
    private static final int LZMA = 0x80;
    private static final int NEW_STATE = 0xa0;
    private static final int NEW_PROPERTIES = 0xc0;
    private static final int NEW_DICTIONARY = 0xe0;
    /** In the first byte of an LZMA chunk: the highest bits of its size. */
    private static final int SIZE_BITS = 0x1f;

    @Override
    public void decode(byte[] in, int from, int to, byte[] out, int size) throws DataFormatException {
        try {
            decodeChunks(in, from, to, out, size);
        } catch (ArrayIndexOutOfBoundsException cutOff) {
            throw new DataFormatException();
        }
    }

    private static void decodeChunks(byte[] in, int from, int to, byte[] out, int size) throws DataFormatException {
        Lzma lzma = null;
        int at = from;
        int done = 0;
        int dictionary = -1;
        int control;
        while ((control = in[at++] & 0xff) != END) {
            if (control == STORED_WITH_NEW_DICTIONARY || control >= NEW_DICTIONARY) {
                dictionary = done;
                lzma = null;
            }
            int length = length(in, at) + (control >= LZMA ? (control & SIZE_BITS) << 16 : 0);
            at += 2;
            Lzma.require(dictionary >= 0 && length <= size - done);
            if (control >= LZMA) {
                int packed = length(in, at);
                at += 2;
                Lzma.require(lzma != null || control >= NEW_PROPERTIES);
                if (control >= NEW_STATE) {
                    int properties = control >= NEW_PROPERTIES ? in[at++] & 0xff : lzma.properties;
                    lzma = new Lzma(properties, in, out, dictionary);
                }
                lzma.decode(at, at + packed, done, done + length);
                at += packed;
            } else {
                Lzma.require(control <= STORED);
                System.arraycopy(in, at, out, done, length);
                at += length;
            }
            done += length;
            Lzma.require(at < to);
        }
        Lzma.require(at == to && done == size);
    }

    /** Lengths are stored less one. */
    private static int length(byte[] in, int at) {
        return ((in[at] & 0xff) << 8 | in[at + 1] & 0xff) + 1;
    }
}
