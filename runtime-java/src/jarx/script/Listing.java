package jarx.script;

import jarx.Disk;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Lists a directory. */
public final class Listing extends Host {
    @Override
    Object apply(int op, Object operand) {
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> children = Files.newDirectoryStream(Disk.path((String) operand))) {
            for (Path child : children) {
                names.add(name(child));
                Values.checkCount(names.size());
            }
        } catch (IOException | DirectoryIteratorException e) {
            return null;
        }
        names.sort(Values.ORDER);
        return names.toArray();
    }

    private static String name(Path path) {
        String name = path.getFileName().toString();
        if (!Disk.UNIX || name.indexOf(SystemText.UNREADABLE) < 0) {
            return name;
        }
        // A URI is the one way to get the bytes of a name from Java.
        String[] parts = path.toUri().getRawPath().split("/");
        String escaped = parts[parts.length - 1];
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int at = 0; at < escaped.length(); ) {
            boolean isEscape = escaped.charAt(at) == '%';
            bytes.write(isEscape ? Integer.parseInt(escaped.substring(at + 1, at + 3), 16) : escaped.charAt(at));
            at += isEscape ? 3 : 1;
        }
        return SystemText.decode(bytes.toByteArray());
    }
}
