package jarx.window;

import jarx.install.Setup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.Timer;

/** Shows the latest of our messages and of the commands' output. */
final class Log extends OutputStream {
    private static final int KEPT = 32 << 10;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final JTextArea area = Parts.sheet("");
    private final JScrollPane view = new JScrollPane(area);
    private boolean changed;

    /** Takes the place of standard output and error. */
    void capture() throws IOException {
        PrintStream stream = new PrintStream(this, true, "UTF-8");
        System.setOut(stream);
        System.setErr(stream);
        // A daemon that a command starts may hold the pipe open, so nobody waits for its end.
        Setup.reader = output -> new Thread(() -> drain(output)).start();
        new Timer(100, event -> refresh()).start();
    }

    JComponent view() {
        refresh();
        return view;
    }

    private void drain(InputStream output) {
        byte[] buffer = new byte[8192];
        try {
            for (int got; (got = output.read(buffer)) >= 0;) {
                write(buffer, 0, got);
            }
        } catch (IOException e) {
            // The command was ended.
        }
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] buffer, int offset, int length) {
        bytes.write(buffer, offset, length);
        if (bytes.size() > 2 * KEPT) {
            byte[] all = bytes.toByteArray();
            bytes.reset();
            bytes.write(all, all.length - KEPT, KEPT);
        }
        changed = true;
    }

    private void refresh() {
        String text;
        synchronized (this) {
            if (!changed) {
                return;
            }
            changed = false;
            text = new String(bytes.toByteArray(), StandardCharsets.UTF_8);
        }
        // As on a terminal, a carriage return starts its line over; colours are left out.
        area.setText(text.replace("\r\n", "\n").replaceAll("(?md)^.*\r|\033\\[[0-9;]*[A-Za-z]", ""));
    }
}
