package jarx;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** What one thread uses for entry after entry. */
final class Tools {
    final byte[] buffer;
    final MessageDigest sha256;

    Tools(int bufferSize) throws IOException {
        buffer = new byte[bufferSize];
        try {
            sha256 = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IOException(e);
        }
    }
}
