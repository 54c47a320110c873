package jarx.script;

/** The codes in a compiled pattern. Each is followed by two operands. */
@Codes
interface Instruction {
    /** (character) */
    int CHAR = 0;
    /** (place of a set in the pattern) */
    int SET = 1;
    /** (a bit for each pair of neighbours that will do, place of the set of word characters or 0) */
    int LOOK = 2;
    /** (number of a group's bound) */
    int SAVE = 3;
    /** (where to) */
    int JUMP = 4;
    int MATCH = 5;
    /** From here on a code numbers a choice: (first way, second way), or (~set, way) after a greedy run. */
    int FIRST_CHOICE = 6;
}
