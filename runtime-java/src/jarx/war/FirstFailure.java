package jarx.war;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;

/** Keeps the first error in Tomcat's log: Tomcat logs why an application fails, and goes on. */
final class FirstFailure extends Handler {
    private Throwable thrown;
    private String message;

    @Override
    public synchronized void publish(LogRecord record) {
        if (record.getLevel() == Level.SEVERE) {
            thrown = thrown == null ? record.getThrown() : thrown;
            message = message == null ? record.getMessage() : message;
        }
    }

    synchronized Exception exception() {
        return new IllegalStateException(message == null ? "Tomcat's log says why" : message, thrown);
    }

    @Override
    public void flush() {
    }

    @Override
    public void close() {
    }
}
