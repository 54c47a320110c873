package jarx.war;

import jarx.Option;

/** The options of the program that serves a web application. */
public interface WarOptions {
    @Option(value = "PORT", help = "listen on PORT; 0 takes any free one (default: 8080)")
    String PORT = "--port";

    @Option(value = "ADDRESS", help = "listen on ADDRESS only (default: every address)")
    String HOST = "--host";

    @Option(value = "PATH", help = "serve below PATH (default: /)")
    String CONTEXT = "--context";
}
