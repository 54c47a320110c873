package jarx;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** What one thread uses for entry after entry. */
final class Tools {
    final byte[] buffer;
    final MessageDigest sha256;

    Tools(int bufferSize) throws NoSuchAlgorithmException {
        buffer = new byte[bufferSize];
        sha256 = MessageDigest.getInstance("SHA-256");
    }
}
