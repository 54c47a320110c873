package jarx.launch;

import java.io.IOException;

/** A part of the launcher that only the archives carry that use it. The index names its class. */
interface Feature {
    /** Called before the JVM is chosen. Returns why it needs a new one, or null. */
    String prepare(Application application, UserOptions user) throws IOException;

    /** Called if the application gets a new JVM. */
    void shape(JvmCommand command);
}
