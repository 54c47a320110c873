package jarx.store;

import jarx.Bytes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Has the JIT compiler take on the loops that every byte goes through, while the directories are still
 * being made. Later they would wait in its queue, and until then SHA-256 is ten times as slow.
 */
final class WarmUp implements Runnable {
    /** Enough calls for HotSpot to compile a method fully. */
    private static final int ROUNDS = 20_000;

    static void start() {
        Thread thread = new Thread(new WarmUp());
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        try {
            MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
            byte[] bytes = new byte[128];
            for (int round = 0; round < ROUNDS; round++) {
                sha256.update(bytes, 0, Bytes.dropCr(bytes, bytes.length));
            }
        } catch (NoSuchAlgorithmException e) {
            // The first entry reports it.
        }
    }
}
