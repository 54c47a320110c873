package jarx.store;

import java.util.zip.DataFormatException;

/** A method of compression. One instance serves all threads. */
interface Codec {
    /**
     * Fills the first {@code size} bytes of {@code out} from the bytes of {@code in} between {@code from}
     * and {@code to}.
     */
    void decode(byte[] in, int from, int to, byte[] out, int size) throws DataFormatException;
}
