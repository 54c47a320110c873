package jarx;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.jar.JarEntry;
import java.util.zip.CheckedInputStream;

/** The files that the builder has stored for a feature. */
public final class Resources {
    private Resources() {
    }

    /** Reads one, checked against its CRC and the archive's signature. */
    public static byte[] read(Archive archive, String name) throws IOException {
        JarEntry stored = archive.own(name);
        byte[] bytes = new byte[(int) stored.getSize()];
        try {
            CheckedInputStream in = archive.openChecked(stored);
            new DataInputStream(in).readFully(bytes);
            archive.checkEnd(stored, in);
        } catch (IOException e) {
            throw Archive.damaged(name);
        }
        return bytes;
    }
}
