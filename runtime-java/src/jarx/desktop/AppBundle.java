package jarx.desktop;

import jarx.Resources;
import jarx.install.Addition;
import jarx.install.DataEscape;
import jarx.install.Folders;
import jarx.install.InstallKeys;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A shortcut as the least that macOS takes for an application: a property list, a script and an icon. */
final class AppBundle {
    private static final int ICON_HEADER = 8;

    private AppBundle() {
    }

    static void add(Shortcut shortcut) throws IOException {
        Installation installation = shortcut.installation;
        Path bundle = shortcut.file(Folders.inHome("Applications"), ".app");
        boolean hasIcon = installation.archive.flag(InstallKeys.ICON);
        Addition.of(bundle.resolve("Contents/Info.plist"), properties(shortcut, hasIcon));
        String script = Commands.shellScript(installation, shortcut.words, installation.target);
        Addition.of(bundle.resolve("Contents/MacOS/start"), script).executable();
        if (hasIcon) {
            byte[] png = Resources.read(installation.archive, "icon.png");
            Addition.of(bundle.resolve("Contents/Resources/icon.icns"), icns(png));
        }
        installation.announce("the shortcut", bundle);
        Path desktop = Folders.inHome("Desktop");
        if (shortcut.onDesktop && Files.isDirectory(desktop)) {
            Addition.link(desktop.resolve(bundle.getFileName()), bundle);
            installation.announce("the shortcut", desktop.resolve(bundle.getFileName()));
        }
    }

    private static String properties(Shortcut shortcut, boolean hasIcon) throws IOException {
        Installation installation = shortcut.installation;
        String version = installation.archive.text(InstallKeys.VERSION);
        String identifier = "jarx." + installation.product + "." + shortcut.name.replace('_', '-');
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\">\n<dict>\n"
                + property("CFBundlePackageType", "APPL")
                + property("CFBundleIdentifier", identifier)
                + property("CFBundleName", shortcut.title)
                + property("CFBundleExecutable", "start")
                + (hasIcon ? property("CFBundleIconFile", "icon.icns") : "")
                + (version == null ? "" : property("CFBundleShortVersionString", version))
                + property("JarxMark", installation.mark)
                // Of a script it cannot tell the architecture, and would ask for Rosetta.
                + "  <key>LSArchitecturePriority</key><array><string>arm64</string><string>x86_64</string></array>\n"
                + "</dict>\n</plist>\n";
    }

    private static String property(String key, String value) throws IOException {
        return "  <key>" + key + "</key><string>" + DataEscape.xml(value, value) + "</string>\n";
    }

    /** An icon family of one PNG, under the type for the nearest size. */
    private static byte[] icns(byte[] png) {
        int side = ByteBuffer.wrap(png).getInt(16);
        String type = side > 128 ? "ic08" : side > 64 ? "ic07" : side > 32 ? "ic12" : "ic11";
        ByteBuffer icns = ByteBuffer.allocate(2 * ICON_HEADER + png.length);
        icns.put("icns".getBytes(StandardCharsets.US_ASCII)).putInt(icns.capacity());
        icns.put(type.getBytes(StandardCharsets.US_ASCII)).putInt(ICON_HEADER + png.length);
        return icns.put(png).array();
    }
}
