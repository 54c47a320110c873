package jarx.install;

import jarx.Step;

/** Before an uninstallation, asks only what the target depends on. */
public final class Locate extends Step {
    @Override
    protected void perform() throws Exception {
        if (Setup.uninstall && archive.target == null) {
            Questions.settle(archive, InstallKeys.TARGET_QUESTIONS);
        }
        super.perform();
    }
}
