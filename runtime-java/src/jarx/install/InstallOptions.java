package jarx.install;

import jarx.Option;

/** The options of an installer. */
public interface InstallOptions {
    @Option(help = "accept the licence", stub = true)
    String ACCEPT_LICENSE = "--accept-license";

    @Option(value = "NAME=VALUE", help = "answer a question")
    String SET = "--set";

    @Option(value = "FILE", help = "read NAME=VALUE lines from FILE")
    String ANSWERS = "--answers";

    @Option(help = "ask nothing, and take the defaults")
    String YES = "--yes";

    @Option(help = "unpack, and run no command", stub = true)
    String NOEXEC = "--noexec";

    @Option(help = "keep the temporary directory", stub = true)
    String KEEP = "--keep";

    @Option(help = "remove what was installed in the target")
    String UNINSTALL = "--uninstall";
}
