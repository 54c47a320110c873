package jarx.install;

import jarx.Staging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Saves a file that is about to be replaced, in the same commit. */
final class Backup {
    private Backup() {
    }

    /**
     * Stages a copy of {@code path} as NAME.bak, or NAME.bak.2 and so on: no earlier copy is lost.
     * Adds to {@code remarks} what to tell once it is committed.
     */
    static void stage(Staging staging, Path path, Path replacement, List<String> remarks) throws IOException {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS) || Fingerprint.same(path, replacement)) {
            return;
        }
        for (int number = 1; ; number++) {
            // The URI has the name's bytes, which a string in this locale may lack.
            Path copy = Locations.path(Locations.uri(path) + (number == 1 ? ".bak" : ".bak." + number));
            if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)
                    && !Files.exists(replacement.resolveSibling(copy.getFileName()), LinkOption.NOFOLLOW_LINKS)) {
                Files.copy(path, staging.stage(copy, false), LinkOption.NOFOLLOW_LINKS,
                        StandardCopyOption.COPY_ATTRIBUTES);
                remarks.add("Saved the former " + path + " as " + copy.getFileName());
                return;
            }
        }
    }
}
