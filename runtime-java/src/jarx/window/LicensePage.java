package jarx.window;

import javax.swing.JCheckBox;

/** Shows the licence, and lets nobody pass who has not accepted it. */
final class LicensePage extends Page {
    private final JCheckBox accept = new JCheckBox("I accept this licence");

    LicensePage(Wizard wizard, String text) {
        super("Licence", "Please read the licence before you go on.", "Continue");
        accept.addItemListener(event -> shown(wizard));
        content = Parts.stack(null, Parts.framed(Parts.sheet(text)), accept);
        focus = accept;
    }

    @Override
    void shown(Wizard wizard) {
        wizard.allowForward(accept.isSelected());
    }
}
