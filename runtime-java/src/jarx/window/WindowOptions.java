package jarx.window;

import jarx.Option;

/** The options of an installer with a window. */
public interface WindowOptions {
    @Option(help = "open the window, as a double click does")
    String WINDOW = "--window";
}
