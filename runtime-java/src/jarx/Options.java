package jarx;

/** The options of every archive. */
public interface Options {
    @Option(value = "DIR", help = "unpack into DIR", stub = true)
    String TARGET = "--target";

    @Option(help = "list the entries", stub = true)
    String LIST = "--list";

    @Option(help = "describe the archive", stub = true)
    String INFO = "--info";

    @Option(help = "verify every entry", stub = true)
    String CHECK = "--check";

    @Option(help = "show where each entry would go, and write nothing")
    String DRY_RUN = "--dry-run";

    @Option(help = "print only errors", stub = true)
    String QUIET = "--quiet";

    @Option(help = "print each destination")
    String VERBOSE = "--verbose";

    @Option(help = "show this text", stub = true)
    String HELP = "--help";
}
