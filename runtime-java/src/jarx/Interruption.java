package jarx;

import java.io.IOException;

/** On Ctrl-C or SIGTERM, stops the writing, and holds the JVM until the main thread has cleaned up. */
final class Interruption implements Runnable {
    private final Archive archive;
    private final Object monitor;

    Interruption(Archive archive, Object monitor) {
        this.archive = archive;
        this.monitor = monitor;
    }

    @Override
    public void run() {
        archive.failure = new IOException("interrupted");
        synchronized (monitor) {
            // Unpack holds this monitor for as long as the target has traces of its work.
        }
    }
}
