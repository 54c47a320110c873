package jarx.war;

import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Watches Tomcat's log during the start, and keeps it going during the stop. */
final class TomcatLog extends Handler {
    private static final long CLEANER_MILLISECONDS = 1_000;
    private static final long POLL_MILLISECONDS = 10;

    private final Logger tomcat = Logger.getLogger("org.apache");
    private final Logger root = Logger.getLogger("");
    private Handler[] rootHandlers;
    private Throwable firstThrown;
    private String firstMessage;

    void watch() {
        tomcat.addHandler(this);
    }

    void stopWatching() {
        tomcat.removeHandler(this);
        rootHandlers = root.getHandlers();
    }

    /** Tomcat logs why an application fails, and goes on. */
    synchronized Exception firstFailure() {
        return new IllegalStateException(firstMessage == null ? "Tomcat's log says why" : firstMessage, firstThrown);
    }

    /** Java's own shutdown hook removes the handlers, and with them all that a stop would log. */
    void outliveShutdown() throws InterruptedException {
        for (long waited = 0; waited < CLEANER_MILLISECONDS && root.getHandlers().length > 0; waited += POLL_MILLISECONDS) {
            Thread.sleep(POLL_MILLISECONDS);
        }
        // It clears the root logger once for each of its contexts, so let it finish.
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getClass().getName().equals("java.util.logging.LogManager$Cleaner")) {
                thread.join(CLEANER_MILLISECONDS);
            }
        }
        for (Handler handler : rootHandlers) {
            if (handler instanceof ConsoleHandler && root.getHandlers().length == 0) {
                root.addHandler(handler);
            }
        }
    }

    @Override
    public synchronized void publish(LogRecord record) {
        if (record.getLevel() == Level.SEVERE) {
            firstThrown = firstThrown == null ? record.getThrown() : firstThrown;
            firstMessage = firstMessage == null ? record.getMessage() : firstMessage;
        }
    }

    @Override
    public void flush() {
    }

    @Override
    public void close() {
    }
}
