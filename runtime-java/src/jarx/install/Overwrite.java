package jarx.install;

import jarx.Entry;
import jarx.EntryKeys;
import jarx.Staging;
import jarx.Step;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Spares or saves existing files, where the author has said so. */
public final class Overwrite extends Step {
    private final List<String> remarks = new ArrayList<>();

    @Override
    protected void perform() throws Exception {
        Path target = Locations.target(archive);
        List<Entry> wanted = new ArrayList<>();
        for (Entry entry : archive.entries) {
            Path path = "never".equals(entry.text(EntryKeys.OVERWRITE)) ? Locations.of(target, entry) : null;
            if (path != null && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                remarks.add("Kept the existing " + path);
            } else {
                wanted.add(entry);
            }
        }
        archive.entries.clear();
        archive.entries.addAll(wanted);
        super.perform();
        for (String remark : remarks) {
            Setup.tell(archive, remark);
        }
    }

    @Override
    protected void staged(Staging staging) throws Exception {
        super.staged(staging);
        for (Entry entry : archive.entries) {
            if ("backup".equals(entry.text(EntryKeys.OVERWRITE))) {
                Backup.stage(staging, staging.destination(entry), staging.place(entry), remarks);
            }
        }
    }
}
