package jarx.launch;

import jarx.Option;

/** The options of an archive that starts an application. */
public interface LaunchOptions {
    @Option(value = "NAME", help = "start this entry point")
    String ENTRY = "--entry";
}
