package jarx.window;

import java.awt.Font;
import javax.swing.JCheckBox;
import javax.swing.JTextArea;

/** The last page: how it went, the log, and perhaps the offer to start the application. */
final class ResultPage extends Page {
    /** Set when the page is left. */
    boolean wantsStart;

    private final JCheckBox start = Parts.plain(new JCheckBox());

    /** {@code offer} is the text of the offer, or null. */
    static ResultPage ofSuccess(String verdict, String offer, Log log) {
        return new ResultPage("Done", "All done.", "Finish", Parts.paragraph(verdict), offer, log);
    }

    static ResultPage ofFailure(String problem, Log log) {
        JTextArea verdict = Parts.paragraph(Parts.sentence(problem));
        verdict.setForeground(Parts.alarm());
        return new ResultPage("Failed", "Something went wrong.", "Close", verdict, null, log);
    }

    private ResultPage(String name, String summary, String action, JTextArea verdict, String offer, Log log) {
        super(name, summary, action);
        verdict.setFont(verdict.getFont().deriveFont(Font.BOLD));
        start.setText(offer);
        start.setSelected(offer != null);
        content = Parts.stack(verdict, log.view(), offer == null ? null : start);
    }

    @Override
    String submit() {
        wantsStart = start.isSelected();
        return null;
    }
}
