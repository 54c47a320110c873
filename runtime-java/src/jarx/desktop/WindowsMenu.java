package jarx.desktop;

import jarx.Disk;
import jarx.install.Addition;
import jarx.install.Folders;
import jarx.install.Registry;
import jarx.install.WindowsWords;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts shortcuts into the Start menu and on the desktop. */
final class WindowsMenu {
    private static final Pattern VARIABLE = Pattern.compile("%(?=([^%]+)%)");
    /** A REG_EXPAND_SZ, as pairs of hexadecimal digits, or a REG_SZ. */
    private static final Pattern DESKTOP =
            Pattern.compile("(?m)^\"Desktop\"=(?:hex\\(2\\):([0-9a-f,\\\\\\s]+)|\"(.*)\")");

    private WindowsMenu() {
    }

    static void add(Shortcut shortcut) throws IOException {
        byte[] link = link(shortcut);
        List<Path> folders = new ArrayList<>();
        folders.add(Folders.named("APPDATA", "AppData/Roaming").resolve("Microsoft/Windows/Start Menu/Programs"));
        Path desktop = shortcut.onDesktop ? desktop() : null;
        if (desktop != null && Files.isDirectory(desktop)) {
            folders.add(desktop);
        }
        for (Path folder : folders) {
            Addition.of(shortcut.file(folder, ".lnk"), link);
            shortcut.installation.announce("the shortcut", shortcut.file(folder, ".lnk"));
        }
    }

    private static byte[] link(Shortcut shortcut) throws IOException {
        Installation installation = shortcut.installation;
        List<String> words = WindowsWords.quote(shortcut.words, shortcut.written, installation.target.toString());
        List<String> arguments = new ArrayList<>();
        for (String word : words.subList(1, words.size())) {
            arguments.add(WindowsWords.enclosed(word));
        }
        String line = String.join(" ", arguments);
        refuseVariables(shortcut, line, String.join(" ", shortcut.written));
        Path icon = installation.icon("ico");
        return ShellLink.of(program(words.get(0)), line, installation.target, icon, installation.mark);
    }

    /** Windows replaces %NAME% in a shortcut's arguments, and nothing escapes it. Only the author may mean that. */
    private static void refuseVariables(Shortcut shortcut, String line, String written) throws IOException {
        Matcher variable = VARIABLE.matcher(line);
        while (variable.find()) {
            String spelled = "%" + variable.group(1) + "%";
            if (System.getenv(variable.group(1)) != null && !written.contains(spelled)) {
                throw new IOException("Windows would replace " + spelled + " in the shortcut " + shortcut.title
                        + "; choose a folder and answers without it");
            }
        }
    }

    /** A shortcut cannot name its program without a directory. */
    private static Path program(String name) throws IOException {
        if (new File(name).isAbsolute()) {
            return Disk.path(name);
        }
        for (String directory : String.valueOf(System.getenv("PATH")).replace("\"", "").split(";")) {
            for (String ending : new String[] {".exe", ""}) {
                File file = new File(directory, name + ending);
                if (file.isAbsolute() && file.isFile()) {
                    return file.toPath().normalize();
                }
            }
        }
        throw new IOException("a shortcut is to start " + name + ", which is not on the PATH; install that first");
    }

    /** OneDrive and administrators move the desktop, and only the registry knows where. */
    private static Path desktop() throws IOException {
        try {
            Matcher value = DESKTOP.matcher(Registry.export(Registry.WINDOWS + "Explorer\\User Shell Folders"));
            if (value.find()) {
                String path = value.group(1) == null ? value.group(2).replace("\\\\", "\\") : decode(value.group(1));
                return Disk.path(expand(path));
            }
        } catch (IOException | InvalidPathException e) {
            // A policy may forbid reg.exe.
        }
        return Folders.named("USERPROFILE", "").resolve("Desktop");
    }

    private static String decode(String pairs) {
        String digits = pairs.replaceAll("[^0-9a-f]", "");
        byte[] bytes = new byte[digits.length() / 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(digits.substring(2 * i, 2 * i + 2), 16);
        }
        return new String(bytes, StandardCharsets.UTF_16LE).replace("\0", "");
    }

    private static String expand(String path) {
        Matcher variable = VARIABLE.matcher(path);
        String value = variable.lookingAt() ? System.getenv(variable.group(1)) : null;
        return value == null ? path : value + path.substring(variable.group(1).length() + 2);
    }
}
