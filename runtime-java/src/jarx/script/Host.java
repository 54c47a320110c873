package jarx.script;

/**
 * Does operations that reach outside the machine. The index names a class for each that the scripts
 * use, so an archive carries no other. {@code src/script/reference} has the same for the preview.
 */
abstract class Host {
    abstract Object apply(int op, Object operand);
}
