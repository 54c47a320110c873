package jarx.script;

/** Carries an error that a script may catch. */
final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The record of {@code errors.rhai}, which begins with the reason and its position. */
    final transient Object[] error;

    Thrown(Object[] error) {
        super(null, null, false, false);
        this.error = error;
    }
}
