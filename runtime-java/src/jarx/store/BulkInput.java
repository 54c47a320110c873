package jarx.store;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is made for reading many bytes at a time. */
abstract class BulkInput extends InputStream {
    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }
}
