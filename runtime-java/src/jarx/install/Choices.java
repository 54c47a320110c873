package jarx.install;

/** What the recipient has decided, by an option or in the window. */
public final class Choices {
    /** The licence is accepted. */
    public static boolean accepted;
    /** Nothing more is to be asked. */
    public static boolean yes;
    public static boolean uninstall;
    public static boolean noexec;
    /** A temporary target stays. */
    static boolean keep;

    private Choices() {
    }
}
