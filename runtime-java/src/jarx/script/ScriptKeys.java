package jarx.script;

import jarx.Key;

/** The settings of an archive with scripts. */
public interface ScriptKeys {
    /** The script that gives each entry its destination. */
    @Key.Number String RESOLVER = "resolver";
    /** By the number of an operation that the scripts use, the {@link Host} that does it. */
    @Key.Text @Key.Family String HOST = "host";
}
