package jarx.install;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Map;
import java.util.regex.Pattern;

/** The stored form of a record, as docs/reference/installers.md describes it. Version 1 has only the items. */
final class RecordText {
    static final int SIZE_LIMIT = 256 << 20;

    private static final String MAGIC = "jarx-record ";
    private static final int VERSION = 2;
    /** "end ", the hash and a newline. */
    private static final int END_LENGTH = 69;
    private static final Pattern ITEM = Pattern.compile("(file|link) [0-9a-f]{64}|" + Record.DIRECTORY);

    private final Record record;
    private final Path target;
    private final String base;

    RecordText(Record record) {
        this.record = record;
        target = record.target();
        base = Locations.uri(target) + "/";
    }

    /** Some kinds of damage show as a RuntimeException. */
    void parse(byte[] bytes) throws IOException {
        String[] lines = new String(bytes, StandardCharsets.UTF_8).split("\n", -1);
        if (!lines[0].matches(MAGIC + "[1-9]\\d{0,8}")) {
            throw record.damaged();
        }
        if (Integer.parseInt(lines[0].substring(MAGIC.length())) > VERSION) {
            throw new IOException(record.file + " is from a newer jarx; use the uninstaller that came with it");
        }
        int last = lines.length - 2;
        String end = lines[last] + "\n" + lines[last + 1];
        if (!end.equals(end(bytes, bytes.length - END_LENGTH))) {
            throw record.damaged();
        }
        for (int i = 1; i < last; i++) {
            String[] fields = lines[i].split(" ", 3);
            parseLine(fields[0], fields[1], fields[2]);
        }
    }

    private void parseLine(String kind, String first, String second) throws IOException {
        String print = kind + " " + first;
        if (ITEM.matcher(print).matches()) {
            record.items.put(path(second), print);
        } else if (kind.equals("saved")) {
            record.saved.put(path(second), path(first));
        } else if (kind.equals("answer")) {
            record.answers.put(first, URLDecoder.decode(second, "UTF-8"));
        } else if (kind.equals("version")) {
            record.version = URLDecoder.decode(second, "UTF-8");
        } else {
            throw record.damaged();
        }
    }

    private Path path(String spelled) throws IOException {
        if (spelled.equals(".")) {
            return target;
        }
        boolean outside = spelled.startsWith("file:/");
        Path path = Locations.path(outside ? spelled : base + spelled);
        if (!path.normalize().equals(path) || !outside && !path.startsWith(target)) {
            throw record.damaged();
        }
        return path;
    }

    byte[] spell() throws IOException {
        StringBuilder text = new StringBuilder(MAGIC + VERSION + "\n");
        if (record.version != null) {
            text.append("version - " + encode(record.version) + "\n");
        }
        for (Map.Entry<String, String> answer : record.answers.entrySet()) {
            text.append("answer " + answer.getKey() + " " + encode(answer.getValue()) + "\n");
        }
        for (Map.Entry<Path, String> item : record.items.entrySet()) {
            text.append(item.getValue() + " " + spell(item.getKey()) + "\n");
        }
        for (Map.Entry<Path, Path> saved : record.saved.entrySet()) {
            text.append("saved " + spell(saved.getValue()) + " " + spell(saved.getKey()) + "\n");
        }
        byte[] body = text.toString().getBytes(StandardCharsets.UTF_8);
        if (body.length > SIZE_LIMIT - END_LENGTH) {
            throw new IOException("the install record would pass its limit of 256 MiB");
        }
        return text.append(end(body, body.length)).toString().getBytes(StandardCharsets.UTF_8);
    }

    private String spell(Path path) {
        if (path.equals(target)) {
            return ".";
        }
        String uri = Locations.uri(path);
        // A directory may be named "file:".
        return uri.startsWith(base) ? uri.substring(base.length()).replace(":", "%3A") : uri;
    }

    private static String encode(String text) throws IOException {
        return URLEncoder.encode(text, "UTF-8").replace("+", "%20");
    }

    private static String end(byte[] bytes, int length) {
        MessageDigest digest = Fingerprint.digest();
        digest.update(bytes, 0, length);
        return "end " + Fingerprint.hex(digest) + "\n";
    }
}
