import java.awt.Font;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import javax.swing.ImageIcon;
import javax.swing.JFrame;
import javax.swing.JOptionPane;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;

/** One page of notes, saved when its window closes. A shortcut starts it in the folder that it is installed in. */
public final class Jotter extends WindowAdapter {
    private final JFrame frame = new JFrame("Jotter");
    private final JTextArea page = new JTextArea(16, 48);
    private final Path file;

    private Jotter(Path file) {
        this.file = file;
    }

    public static void main(String[] arguments) throws IOException {
        Properties settings = new Properties();
        try (InputStream in = Files.newInputStream(Path.of("jotter.properties"))) {
            settings.load(in);
        }
        Path file = Path.of(settings.getProperty("notes"));
        String text = Files.exists(file) ? Files.readString(file) : "";
        int size = Integer.parseInt(settings.getProperty("size"));
        SwingUtilities.invokeLater(() -> new Jotter(file).show(text, size));
    }

    private void show(String text, int size) {
        page.setFont(new Font(Font.SERIF, Font.PLAIN, size));
        page.setText(text);
        frame.add(new JScrollPane(page));
        frame.setIconImage(new ImageIcon("icon.png").getImage());
        frame.setDefaultCloseOperation(JFrame.DO_NOTHING_ON_CLOSE);
        frame.addWindowListener(this);
        frame.pack();
        frame.setVisible(true);
    }

    @Override
    public void windowClosing(WindowEvent event) {
        try {
            Files.writeString(file, page.getText());
            frame.dispose();
        } catch (IOException e) {
            JOptionPane.showMessageDialog(frame, "The notes cannot be saved: " + e);
        }
    }
}
