package jarx.install;

import jarx.Archive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;

/**
 * The text by which a shortcut, a command or a registration tells whose it is. These lie outside the
 * target, so they outlive a target that the user has deleted, record and all.
 */
public final class Mark {
    private static final int SIZE_LIMIT = 1 << 20;
    private static final int DIGITS = 16;

    private Mark() {
    }

    /** It differs by product and by target. */
    public static String of(Archive archive, Path target) {
        MessageDigest digest = Fingerprint.digest();
        digest.update(Locations.uri(target).getBytes(StandardCharsets.UTF_8));
        return ofProduct(archive) + Fingerprint.hex(digest).substring(0, DIGITS);
    }

    static String ofProduct(Archive archive) {
        return "jarx:" + archive.text(InstallKeys.PRODUCT) + ":";
    }

    static boolean isIn(Path file, String mark) {
        try {
            return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.size(file) < SIZE_LIMIT
                    && new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1).contains(mark);
        } catch (IOException e) {
            return false;
        }
    }
}
