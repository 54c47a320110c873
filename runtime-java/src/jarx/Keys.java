package jarx;

/** The archive's settings that belong to no one package, or that the builder reads back. */
public interface Keys {
    /** The classes of the steps, in order. The spelling is part of the format. */
    @Key.List String STEPS = "steps";

    /** The lines of the help, with a null character in place of the archive's file name. */
    @Key.List String HELP = "--help";

    /** "Name: value" lines. The spelling is part of the format. */
    @Key.List String INFO = "--info";

    /** For the builder: the entries that must not be removed. The spelling is part of the format. */
    @Key.List String REQUIRED = "required";

    /** For the builder: added files keep their modes. The spelling is part of the format. */
    @Key.Flag String SOURCE_MODES = "source-modes";

    /**
     * The iterations of PBKDF2, its salt, and an empty entry that tests the password; the last two in
     * Base64. The spelling is part of the format.
     */
    @Key.List String ENCRYPTION = "encryption";

    /** Pairs of an entry's name and why Windows cannot hold it. */
    @Key.List String NOT_ON_WINDOWS = "not-on-windows";
}
