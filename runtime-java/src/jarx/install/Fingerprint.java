package jarx.install;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** "file" or "link", and the SHA-256 of the content or of the link's text. */
final class Fingerprint {
    private Fingerprint() {
    }

    /** Returns null for anything else, and for what cannot be read. */
    static String of(Path path) {
        MessageDigest digest = digest();
        try {
            if (Files.isSymbolicLink(path)) {
                digest.update(Files.readSymbolicLink(path).toString().getBytes(StandardCharsets.UTF_8));
                return "link " + hex(digest);
            }
            if (!Files.isRegularFile(path)) {
                return null;
            }
            try (InputStream in = Files.newInputStream(path, LinkOption.NOFOLLOW_LINKS)) {
                byte[] buffer = new byte[16384];
                for (int got; (got = in.read(buffer)) >= 0;) {
                    digest.update(buffer, 0, got);
                }
            }
            return ofFile(digest);
        } catch (IOException e) {
            return null;
        }
    }

    static String ofFile(MessageDigest content) {
        return "file " + hex(content);
    }

    static boolean same(Path one, Path other) {
        String print = of(one);
        return print != null && print.equals(of(other));
    }

    static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static String hex(MessageDigest digest) {
        // The extra bit keeps leading zeros.
        return new BigInteger(1, digest.digest()).setBit(256).toString(16).substring(1);
    }
}
