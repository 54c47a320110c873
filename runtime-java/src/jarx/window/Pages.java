package jarx.window;

import jarx.Step;
import jarx.install.Choices;
import jarx.install.InstallKeys;
import jarx.install.License;
import jarx.install.Memory;
import java.util.ArrayList;
import java.util.List;

/** Has the window settle the licence, the answers and the target, so that later steps ask nothing. */
public final class Pages extends Step {
    @Override
    protected void perform() throws Exception {
        if (Window.wizard != null) {
            settle(Window.wizard);
            Choices.accepted = true;
            Choices.yes = true;
            Window.wizard.showProgress(archive);
        }
        super.perform();
    }

    private void settle(Wizard wizard) throws Exception {
        List<Page> pages = new ArrayList<>();
        if (archive.has(InstallKeys.LICENSE) && !Choices.accepted) {
            String text = License.text(archive);
            pages.add(Wizard.make(() -> new LicensePage(wizard, text)));
        }
        pages.add(Wizard.make(() -> new Form(archive)));
        int at = 0;
        while (at < pages.size()) {
            at += wizard.visit(pages.get(at), at > 0) ? 1 : -1;
            if (at == pages.size() && !agreesToVersion(wizard)) {
                at--;
            }
        }
    }

    private boolean agreesToVersion(Wizard wizard) throws Exception {
        Page warning = Wizard.make(() -> Memory.current.isNewer() ? downgradePage() : null);
        return warning == null || wizard.visit(warning, true);
    }

    private Page downgradePage() {
        String text = archive.target + " has " + Memory.current.installed() + ".\n\nThis installer would replace it"
                + " with the older version " + archive.text(InstallKeys.VERSION) + ".";
        return Page.saying("Older version", "A newer version is installed.", "Install anyway", text);
    }
}
