package jarx.desktop;

import jarx.Key;

/** The settings of what makes a product known to the recipient's system. */
public interface DesktopKeys {
    /** The names of the shortcuts. */
    @Key.List @Key.PerSystem String SHORTCUTS = "shortcuts";

    /** By shortcut: its title, with variables. */
    @Key.Text @Key.Family String TITLE = "shortcut.title";

    /** By shortcut: the words of its command. */
    @Key.List @Key.Family String COMMAND = "shortcut.command";

    /** By shortcut: the entries that its command names. Without one of them it is left out. */
    @Key.List @Key.Family String NEEDS = "shortcut.needs";

    /** By shortcut: it goes on the desktop too. */
    @Key.Flag @Key.Family String ON_DESKTOP = "shortcut.on-desktop";

    /** The names by which entries can be called from a shell. */
    @Key.List @Key.PerSystem String COMMANDS = "commands";

    /** The entry for each of these names. */
    @Key.List @Key.PerSystem String COMMAND_ENTRIES = "command-entries";

    /** Who publishes the product. */
    @Key.Text String VENDOR = "vendor";
}
