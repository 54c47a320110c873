package jarx;

import java.io.IOException;

/** On Ctrl-C or SIGTERM, stops the writing, and holds the JVM until the main thread has cleaned up. */
final class Interruption extends Thread {
    private final Archive archive;
    private final Staging staging;

    Interruption(Archive archive, Staging staging) {
        this.archive = archive;
        this.staging = staging;
    }

    @Override
    public void run() {
        archive.failure = new IOException("interrupted");
        synchronized (staging) {
            // Unpack holds this monitor for as long as the target has traces of its work.
        }
    }
}
