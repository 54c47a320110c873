package jarx.store;

import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Decodes raw deflate data, which need not end with a final block. */
public final class Inflate implements Codec {
    @Override
    public void decode(byte[] in, int from, int to, byte[] out, int size) throws DataFormatException {
        Inflater inflater = new Inflater(true);
        try {
            inflater.setInput(in, from, to - from);
            for (int done = 0; done < size;) {
                int got = inflater.inflate(out, done, size - done);
                if (got == 0) {
                    throw new DataFormatException();
                }
                done += got;
            }
        } finally {
            inflater.end();
        }
    }
}
