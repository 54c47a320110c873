package jarx.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Windows cannot delete a running jar, so a copy of the uninstaller outlives it and does that. */
public final class Afterwards {
    private Afterwards() {
    }

    /** The running uninstaller, and then the directories to remove if they are empty. */
    static void delete(List<Path> paths) throws IOException {
        Path copy = Files.createTempFile("jarx-uninstall-", ".jar");
        Files.copy(paths.get(0), copy, StandardCopyOption.REPLACE_EXISTING);
        List<String> words = new ArrayList<>();
        words.add(Paths.get(System.getProperty("java.home"), "bin", "java").toString());
        words.add("-cp");
        words.add(copy.getFileName().toString());
        words.add(Afterwards.class.getName());
        ProcessBuilder builder = new ProcessBuilder(words).directory(copy.getParent().toFile());
        // Java reads its environment in Unicode, and its arguments only in the system's code page.
        for (int i = 0; i < paths.size(); i++) {
            builder.environment().put("JARX_DELETE_" + i, paths.get(i).toString());
        }
        builder.start();
    }

    public static void main(String[] arguments) throws Exception {
        // Standard input ends when the uninstaller does.
        System.in.read();
        String path;
        for (int i = 0; (path = System.getenv("JARX_DELETE_" + i)) != null; i++) {
            for (int tries = 0; tries < 20 && !new File(path).delete(); tries++) {
                Thread.sleep(100);
            }
        }
    }
}
