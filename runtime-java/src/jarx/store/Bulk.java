package jarx.store;

import jarx.Entry;
import jarx.EntryKeys;
import jarx.Step;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;

/**
 * Reads an ordinary archive with many or large entries straight from its file. JarFile does so much for
 * each entry that compiling its code takes longer than inflating, and it gives a large entry to one
 * thread only. Whatever is not where jarx has put it is left to JarFile. The caller verifies all.
 */
public final class Bulk extends Step {
    private final ThreadLocal<MemberStream> members = new ThreadLocal<>();
    private RandomAccessFile file;
    private Segments segments;

    @Override
    protected void perform() throws Exception {
        // A command that has run before may have moved or replaced it.
        if (archive.dryRun || !archive.isInPlace()) {
            super.perform();
            return;
        }
        try (RandomAccessFile opened = new RandomAccessFile(archive.file, "r")) {
            CentralDirectory.locate(archive.entries, new Window(opened), opened.length());
            file = opened;
            segments = new Segments(archive, Parts.ROOM);
            super.perform();
        } finally {
            members.remove();
            file = null;
            segments = null;
        }
    }

    @Override
    protected InputStream open(Entry entry) throws IOException {
        if (file == null || entry.offset <= 0) {
            return super.open(entry);
        }
        MemberStream member = members.get();
        if (member == null) {
            member = new MemberStream(new Window(file));
            members.set(member);
        }
        if (!member.moveTo(entry.offset, entry.size)) {
            return super.open(entry);
        }
        if (entry.has(EntryKeys.PARTS)) {
            Parts parts = new Parts(entry, file, member.position);
            if (parts.areThoseOf(member)) {
                return parts.open(segments, entry.size);
            }
        }
        return member;
    }
}
