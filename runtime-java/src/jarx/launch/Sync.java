package jarx.launch;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;

/** Has files written to the disk, as far as the system allows. */
final class Sync {
    private Sync() {
    }

    static void all(List<Path> paths) {
        for (Path path : paths) {
            StandardOpenOption access = Application.WINDOWS ? StandardOpenOption.WRITE : StandardOpenOption.READ;
            try (FileChannel channel = FileChannel.open(path, access, LinkOption.NOFOLLOW_LINKS)) {
                channel.force(true);
            } catch (IOException cannotBeSynced) {
                continue;
            }
        }
    }

    static void tree(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
                for (Path child : children) {
                    tree(child);
                }
            }
        }
        all(Collections.singletonList(path));
    }
}
