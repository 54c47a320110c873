package jarx.install;

import jarx.Archive;
import jarx.Key;
import jarx.Step;
import java.io.IOException;

/** Takes the registered folder or else the author's target, unless the recipient has named one. */
public final class Target extends Step {
    @Override
    protected void perform() throws Exception {
        choose(archive);
        super.perform();
    }

    static void choose(Archive archive) throws IOException {
        if (archive.target == null) {
            archive.target = suggestion(archive);
        }
    }

    /** Null stands for the working directory. */
    public static String suggestion(Archive archive) throws IOException {
        String registered = Memory.current.folder();
        String written = archive.text(Key.forThisSystem(InstallKeys.TARGET));
        if (registered != null || written == null) {
            return registered;
        }
        String target;
        try {
            target = Variables.fill(archive, written);
        } catch (IOException e) {
            throw new IOException(e.getMessage() + "; set it, or give --target DIR");
        }
        if (target.isEmpty()) {
            throw new IOException("the answers leave the target empty; give --target DIR");
        }
        return target;
    }
}
