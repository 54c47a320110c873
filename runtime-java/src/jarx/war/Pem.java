package jarx.war;

import jarx.Disk;
import jarx.Errors;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of certificates and keys, as text between BEGIN and END lines. */
final class Pem {
    private static final int SIZE_LIMIT = 1 << 20;

    /** As the user gave it. */
    final String name;
    private final String text;

    Pem(String name) throws IOException {
        this.name = name;
        Path path = Disk.path(name);
        if (Files.exists(path) && (!Files.isRegularFile(path) || Files.size(path) > SIZE_LIMIT)) {
            throw new IOException(name + " is not a file of at most 1 MiB; name a PEM file");
        }
        try {
            // Without its zeros, UTF-16 is as good as ASCII.
            text = new String(Files.readAllBytes(path), StandardCharsets.ISO_8859_1).replace("\0", "");
        } catch (IOException e) {
            throw new IOException("cannot read " + Errors.describe(e));
        }
    }

    boolean hasEncryptedKey() {
        return text.contains("BEGIN ENCRYPTED PRIVATE KEY") || text.contains("Proc-Type: 4,ENCRYPTED");
    }

    /** The content of each block whose label matches a regular expression. */
    List<byte[]> blocks(String label) throws IOException {
        List<byte[]> blocks = new ArrayList<>();
        Matcher block = Pattern.compile("-----BEGIN " + label + "-----([^-]*)(-----END )?").matcher(text);
        while (block.find()) {
            if (block.group(2) == null) {
                throw damaged();
            }
            try {
                blocks.add(Base64.getMimeDecoder().decode(block.group(1)));
            } catch (IllegalArgumentException e) {
                throw damaged();
            }
        }
        return blocks;
    }

    IOException damaged() {
        return new IOException(name + " is cut off or damaged; get a fresh copy");
    }
}
