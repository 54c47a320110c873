package jarx.install;

import jarx.Archive;
import jarx.Key;
import jarx.Step;
import java.io.IOException;

/** Takes the author's target, unless the recipient has named one. */
public final class Target extends Step {
    @Override
    protected void perform() throws Exception {
        choose(archive);
        super.perform();
    }

    static void choose(Archive archive) throws IOException {
        String target = archive.text(Key.forThisSystem(InstallKeys.TARGET));
        if (archive.target == null && target != null) {
            archive.target = Variables.fill(archive, target);
            if (archive.target.isEmpty()) {
                throw new IOException("the answers leave the target empty; give --target DIR");
            }
        }
    }
}
