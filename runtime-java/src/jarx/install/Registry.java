package jarx.install;

import jarx.Archive;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reaches the user's part of the Windows registry. Values travel in UTF-16 files, so they stay text. */
public final class Registry {
    public static final String WINDOWS = "HKEY_CURRENT_USER\\Software\\Microsoft\\Windows\\CurrentVersion\\";

    private Registry() {
    }

    /** The product's key in the list of installed apps. */
    public static String key(Archive archive) {
        return WINDOWS + "Uninstall\\jarx-" + archive.text(InstallKeys.PRODUCT);
    }

    /** Makes a key hold just these lines of a .reg file; with null, removes it. */
    public static void replace(String key, String values) throws IOException {
        String text = "\ufeffWindows Registry Editor Version 5.00\n\n[-" + key + "]\n\n"
                + (values == null ? "" : "[" + key + "]\n" + values + "\n");
        Path file = Files.createTempFile("jarx-", ".reg");
        try {
            Files.write(file, text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE));
            run(key, "import", file.toString());
        } finally {
            Files.delete(file);
        }
    }

    /** A key as the text of a .reg file. */
    public static String export(String key) throws IOException {
        Path file = Files.createTempFile("jarx-", ".reg");
        try {
            run(key, "export", key, file.toString(), "/y");
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_16LE);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    /** Windows would first seek a bare name in the folder of downloads. */
    static String systemProgram(String name) {
        return System.getenv("SystemRoot") + "\\System32\\" + name;
    }

    private static void run(String key, String... arguments) throws IOException {
        List<String> words = new ArrayList<>(Arrays.asList(arguments));
        words.add(0, systemProgram("reg.exe"));
        Process process = new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(new File("NUL")).start();
        process.getOutputStream().close();
        try {
            if (process.waitFor() != 0) {
                throw new IOException("reg.exe has no access to " + key);
            }
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
    }
}
