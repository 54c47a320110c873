package jarx.window;

import jarx.Step;
import jarx.install.InstallKeys;
import jarx.install.License;
import jarx.install.Setup;

/** Has the window settle the licence, the answers and the target, so that later steps ask nothing. */
public final class Pages extends Step {
    @Override
    protected void perform() throws Exception {
        Wizard wizard = Window.wizard;
        if (wizard != null) {
            Window.unlocked = true;
            if (archive.has(InstallKeys.LICENSE) && !Setup.accepted) {
                wizard.license(License.text(archive));
                Setup.accepted = true;
            }
            Form.show(wizard, archive);
            wizard.progress();
        }
        super.perform();
    }
}
