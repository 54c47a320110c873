package jarx.script;

/** A place that holds a value: a variable, an element of an array or an entry of a map. */
final class Cell {
    static final long CONSTANT = 1;

    Object value;
    /** Constant, captured, busy: see {@code places.rhai}. */
    long flags;

    Cell(Object value) {
        this.value = value;
    }
}
