package jarx.install;

/** What is known of an earlier installation. Without an uninstaller there is no record, so this knows nothing. */
public class Memory {
    public static Memory current = new Memory();

    Memory() {
    }

    /** The earlier answer to a question, or null. */
    String answer(String question) {
        return null;
    }

    /** The folder in which the product is registered; null if there is none, or the answers lead elsewhere. */
    public String folder() {
        return null;
    }

    /** Says what is installed in the target; null if nothing is. */
    public String installed() {
        return null;
    }

    /** Whether that is a later version than this one. */
    public boolean isNewer() {
        return false;
    }
}
