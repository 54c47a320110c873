package jarx;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;

/** An entry's stored bytes. Throws as soon as they run too long, or end with the wrong hash. */
final class Verifier extends InputStream {
    private final Archive archive;
    private final Entry entry;
    private final InputStream in;
    /** Null once the end is reached and found right. */
    private MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
    private long count;

    Verifier(Archive archive, Entry entry, InputStream in) throws Exception {
        this.archive = archive;
        this.entry = entry;
        this.in = in;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (archive.failure != null) {
            throw new IOException("interrupted");
        }
        if (sha256 == null) {
            return -1;
        }
        int got;
        try {
            got = in.read(buffer, offset, length);
        } catch (IOException e) {
            // What the inflater has to say would not help the recipient.
            throw Archive.damaged(entry.name);
        }
        if (got < 0) {
            require(MessageDigest.isEqual(sha256.digest(), entry.sha256));
            sha256 = null;
        } else {
            count += got;
            require(count <= entry.size);
            sha256.update(buffer, offset, got);
            archive.progress.addAndGet(got);
        }
        return got;
    }

    private void require(boolean intact) throws IOException {
        if (!intact) {
            throw Archive.damaged(entry.name);
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
