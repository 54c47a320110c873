package jarx;

import java.nio.file.FileSystemException;

/** Puts exceptions into words. */
public final class Errors {
    private Errors() {
    }

    /** An exception's message. A staged file is called by the name that it was to get. */
    public static String describe(Throwable e) {
        if (e instanceof Error || e.getMessage() == null) {
            return e.toString();
        }
        boolean namesFile = e instanceof FileSystemException;
        String message = namesFile ? ((FileSystemException) e).getFile() + ": " + reason(e) : e.getMessage();
        return message.replaceAll("[/\\\\]\\.jarx-[0-9a-f]+\\b", "");
    }

    /** What went wrong, without the file. */
    public static String reason(Throwable e) {
        if (!(e instanceof FileSystemException)) {
            return describe(e);
        }
        String reason = ((FileSystemException) e).getReason();
        if (reason != null) {
            return reason.trim();
        }
        // AccessDeniedException becomes "Access Denied".
        return e.getClass().getSimpleName().replace("Exception", "").replaceAll("\\B[A-Z]", " $0");
    }
}
