package jarx;

/** The settings of an entry. Their spelling is part of the format. */
public interface EntryKeys {
    /** It is a symbolic link, and its content is the link's text. */
    @Key.Flag String LINK = "link";

    /** The charset of the stored bytes, if it is text. */
    @Key.Text String CHARSET = "charset";

    /** The charset to convert it to, if not the recipient's. */
    @Key.Text String UNPACKED_CHARSET = "unpacked-charset";

    /** The line ends that it gets: "lf", "crlf" or "platform". */
    @Key.Text String LINES = "lines";

    /** The permission bits that the author has decided, in octal. */
    @Key.Text String MASK = "mask";

    /** The values of those bits, in octal. */
    @Key.Text String MODE = "mode";

    /** "never" or "backup", if an existing file is not simply replaced. */
    @Key.Text String OVERWRITE = "overwrite";

    /** Variables are filled into its text: as they are for "", or escaped for the format that it names. */
    @Key.Text String TEMPLATE = "template";

    /** The script that decides whether it is unpacked. */
    @Key.Number String CONDITION = "condition";

    /** What stands before its name in the ZIP. */
    @Key.Text String ASIDE = "aside";

    /** It is a directory that gets its mode even if it was there before. */
    @Key.Flag String IMPOSED = "imposed";

    /** It is a JAR, and is stored opened. */
    @Key.Flag String REPACK = "repack";

    /** For each part of its deflate stream that inflates alone, its size and its deflated size, between spaces. */
    @Key.Text String PARTS = "parts";
}
