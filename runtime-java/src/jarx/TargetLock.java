package jarx;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps two archives from unpacking into one target at once, and leaves no file behind. */
final class TargetLock {
    /** The length that a holder gives the file once it has deleted it. Those who waited on it start over. */
    private static final int DELETED = 1;

    private final Path file;
    /** Null if the file could not be opened. */
    private FileChannel channel;

    /** Waits until the target is free. */
    TargetLock(Path target) {
        file = target.resolve(".jarx-lock");
        try {
            do {
                channel = FileChannel.open(file,
                        StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
                channel.lock();
            } while (channel.size() == DELETED);
        } catch (IOException e) {
            // Some file systems have no locks, and with a resolver the target may be read-only.
        }
    }

    /** Does nothing the second time. */
    void release() throws IOException {
        if (channel == null) {
            return;
        }
        Disk.delete(file);
        try {
            channel.write(ByteBuffer.allocate(DELETED));
        } finally {
            channel.close();
            channel = null;
        }
    }
}
