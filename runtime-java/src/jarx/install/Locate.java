package jarx.install;

import jarx.Step;

/** Finds the earlier installation. Before an uninstallation, asks only what the target depends on. */
public final class Locate extends Step {
    @Override
    protected void perform() throws Exception {
        Memory.current = new Earlier(archive);
        if (Choices.uninstall && archive.target == null && Memory.current.folder() == null) {
            Interview.settle(archive, InstallKeys.TARGET_QUESTIONS);
        }
        super.perform();
    }
}
