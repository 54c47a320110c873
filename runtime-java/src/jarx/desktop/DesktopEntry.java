package jarx.desktop;

import jarx.Disk;
import jarx.install.Addition;
import jarx.install.Folders;
import jarx.install.Variables;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A shortcut as freedesktop.org's Desktop Entry Specification has it. */
final class DesktopEntry {
    private static final Pattern DESKTOP = Pattern.compile("(?m)^XDG_DESKTOP_DIR=\"(\\$HOME/?|/)(.*)\"");

    private DesktopEntry() {
    }

    static void add(Shortcut shortcut) throws IOException {
        Installation installation = shortcut.installation;
        String name = "jarx-" + installation.product + "-" + shortcut.name + ".desktop";
        String text = text(shortcut);
        Path inMenu = Folders.named("XDG_DATA_HOME", ".local/share").resolve("applications").resolve(name);
        Addition.of(inMenu, text);
        installation.announce("the shortcut", inMenu);
        Path desktop = shortcut.onDesktop ? desktop() : null;
        if (desktop != null) {
            // Desktops start only what is executable.
            Addition.of(desktop.resolve(name), text).executable();
            installation.announce("the shortcut", desktop.resolve(name));
        }
    }

    private static String text(Shortcut shortcut) throws IOException {
        Installation installation = shortcut.installation;
        Path icon = installation.icon("png");
        return "[Desktop Entry]\nType=Application\n"
                + line("Name", shortcut.title)
                + line("Exec", commandLine(shortcut.words))
                + line("Path", Installation.spell(installation.target))
                + (icon == null ? "" : line("Icon", icon.toString()))
                + "Terminal=false\n"
                + line("X-Jarx-Mark", installation.mark);
    }

    private static String line(String key, String value) {
        String escaped = value.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t");
        return key + "=" + escaped.replaceAll("^ ", "\\\\s") + "\n";
    }

    private static String commandLine(List<String> words) {
        List<String> all = new ArrayList<>(words);
        // The program's name may have no "=", and GLib looks for it before it reads "%%".
        if (words.get(0).contains("%") || words.get(0).contains("=")) {
            all.addAll(0, Arrays.asList("/bin/sh", "-c", "exec \"$@\"", "sh"));
        }
        List<String> quoted = new ArrayList<>();
        for (String word : all) {
            boolean plain = word.matches("[\\w/.,:+@-]+");
            quoted.add(plain ? word : "\"" + word.replaceAll("[\"`$\\\\]", "\\\\$0").replace("%", "%%") + "\"");
        }
        return String.join(" ", quoted);
    }

    /** The folder has a name in the user's language. Null if there is none. */
    private static Path desktop() throws IOException {
        Path desktop = Folders.inHome("Desktop");
        Path settings = Folders.named("XDG_CONFIG_HOME", ".config").resolve("user-dirs.dirs");
        if (Files.isRegularFile(settings) && Files.isReadable(settings)) {
            Matcher setting = DESKTOP.matcher(new String(Files.readAllBytes(settings), StandardCharsets.UTF_8));
            if (setting.find()) {
                String start = setting.group(1).equals("/") ? "" : Variables.home();
                desktop = Disk.path(start + "/" + setting.group(2).replaceAll("\\\\(.)", "$1")).normalize();
            }
        }
        // The home directory in its place means that the user wants no desktop.
        return Files.isDirectory(desktop) && !desktop.equals(Folders.inHome("")) ? desktop : null;
    }
}
