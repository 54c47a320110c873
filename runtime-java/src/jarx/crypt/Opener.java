package jarx.crypt;

import jarx.Archive;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;

/** Decrypts one entry, and gives out nothing of a chunk before its tag is checked. */
final class Opener extends InputStream {
    private static final int TAG = 16;
    private static final int CHUNK = (64 << 10) + TAG;

    private final SecretKey key;
    private final String name;
    private final DataInputStream in;
    private final byte[] nonce = new byte[12];
    /** The sealed bytes that are not yet read. */
    private long left;
    private int chunksOpened;
    private Cipher cipher;
    private InputStream plain = new ByteArrayInputStream(new byte[0]);

    Opener(SecretKey key, String name, InputStream sealed, long size) throws IOException {
        this.key = key;
        this.name = name;
        in = new DataInputStream(sealed);
        in.readFully(nonce);
        left = size - nonce.length;
    }

    @Override
    public int read() throws IOException {
        return chunk().read();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        return chunk().read(buffer, offset, length);
    }

    /** What is left of the current chunk, or else the next one. */
    private InputStream chunk() throws IOException {
        if (plain.available() > 0 || left <= 0) {
            return plain;
        }
        byte[] sealed = new byte[(int) Math.min(left, CHUNK)];
        in.readFully(sealed);
        left -= sealed.length;
        byte[] chunkNonce = nonce(chunksOpened++, left == 0);
        try {
            if (cipher == null) {
                cipher = Cipher.getInstance("AES/GCM/NoPadding");
            }
            cipher.init(Cipher.DECRYPT_MODE, key, new GCMParameterSpec(TAG * 8, chunkNonce));
            cipher.updateAAD(name.getBytes(StandardCharsets.UTF_8));
            plain = new ByteArrayInputStream(cipher.doFinal(sealed));
        } catch (GeneralSecurityException e) {
            throw Archive.damaged(name);
        }
        return plain;
    }

    /** The nonce holds a chunk's number and whether it is the last, so none can be moved or cut off. */
    private byte[] nonce(int chunk, boolean last) {
        int mark = (chunk << 1) | (last ? 1 : 0);
        int end = nonce.length - Integer.BYTES;
        ByteBuffer own = ByteBuffer.wrap(nonce.clone());
        own.putInt(end, own.getInt(end) ^ mark);
        return own.array();
    }
}
