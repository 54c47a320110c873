package jarx.launch;

import jarx.Key;

/** The settings of an archive that starts an application. */
public interface LaunchKeys {
    /** The main class. */
    @Key.Text String MAIN = "launch.main";

    /** The main class is the runtime's, so the archive itself is on the class path. */
    @Key.Flag String OWN_MAIN = "launch.own-main";

    /** A new JVM starts the application with -jar. */
    @Key.Flag String JAR = "launch.jar";

    /** The names of the entries on the class path. */
    @Key.List String CLASS_PATH = "launch.class-path";

    /** The lowest and the highest version of Java that will do, and that range in words. */
    @Key.List String JAVA = "launch.java";

    /** The exit status by which the application asks to be started again. */
    @Key.Number String RESTART = "launch.restart";

    /** Why it always needs a new JVM. */
    @Key.Text String NEW_JVM = "launch.new-jvm";

    /** The shell code that ends the application if its launcher is killed. */
    @Key.Text String GUARD = "launch.guard";

    /** Each is name=value, and takes effect even in a JVM that is already running. */
    @Key.List @Key.PerSystem String PROPERTIES = "launch.properties";

    /** Options that only a new JVM can be given. */
    @Key.List @Key.PerSystem String JVM_OPTIONS = "launch.jvm-options";

    /** What goes before the user's arguments. */
    @Key.List @Key.PerSystem String ARGUMENTS = "launch.arguments";

    /** Each is NAME=value. */
    @Key.List @Key.PerSystem String ENVIRONMENT = "launch.environment";

    /** By version of Java: the options for a new JVM of that version or a later one. */
    @Key.List @Key.Family String OPTIONS_SINCE = "launch.options-since";

    /** The archive's own options that take a value, without their dashes. */
    @Key.List String VALUED_OPTIONS = "launch.valued-options";

    /** Those that take none. */
    @Key.List String FLAGS = "launch.flags";
}
