package jarx.window;

import javax.swing.JComponent;

/** One page of the window. It is made and used on Swing's thread alone. */
class Page {
    /** Ends the window's title. */
    final String name;
    /** Stands below the heading. */
    final String summary;
    /** What the button that goes on says; null if there is no going on. */
    String action;
    JComponent content;
    /** Null for that button. */
    JComponent focus;

    Page(String name, String summary, String action) {
        this.name = name;
        this.summary = summary;
        this.action = action;
    }

    /** Is called each time that it has been shown. */
    void shown(Wizard wizard) {
    }

    /** Is called to leave the page forwards. Returns why that cannot be done yet, or null. */
    String submit() {
        return null;
    }

    /** A page of text. */
    static Page saying(String name, String summary, String action, String text) {
        Page page = new Page(name, summary, action);
        page.content = Parts.paragraph(text);
        return page;
    }
}
