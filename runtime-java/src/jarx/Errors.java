package jarx;

import java.nio.file.FileSystemException;

/** Puts exceptions into words. */
public final class Errors {
    private Errors() {
    }

    /** An exception's message, with the reason that some leave to their class name. */
    public static String describe(Throwable e) {
        String message = e.getMessage();
        if (e instanceof Error || message == null) {
            return e.toString();
        }
        if (e instanceof FileSystemException && ((FileSystemException) e).getReason() == null) {
            // AccessDeniedException becomes "Access Denied".
            String reason = e.getClass().getSimpleName().replace("Exception", "").replaceAll("\\B[A-Z]", " $0");
            return message + ": " + reason;
        }
        return message;
    }
}
