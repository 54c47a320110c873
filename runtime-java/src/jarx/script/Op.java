package jarx.script;

/**
 * What a node does; the Rust build makes an enum of these. The engine tells the groups apart by their
 * first and last numbers, and gives those that reach outside to a {@link Host}.
 */
@Codes
interface Op {
    // Constants.
    int UNIT = 0;
    int BOOLEAN = 1;
    int INTEGER = 2;
    int STRING = 3;
    int TABLE = 4;

    // Control flow. Those up to TRY have a number.
    /** The content of the frame's slot. */
    int LOAD = 5;
    /** A copy of the value in the cell in the frame's slot. */
    int READ = 6;
    int STORE = 7;
    /** Calls the numbered function; the children fill the first slots of its frame. */
    int CALL = 8;
    /** The child's value, or that of an EXIT within it that has the same number. */
    int SCOPE = 9;
    int EXIT = 10;
    /** The first child or, with its error in the slot, the second. */
    int TRY = 11;
    int BLOCK = 12;
    int IF = 13;
    int WHILE = 14;
    int THROW = 15;
    /** (function's number, record of arguments) */
    int APPLY = 16;
    int RECORD = 17;
    /** Its children, written one after another. */
    int TEXT = 18;
    /** The position of the innermost call of the author's. */
    int POSITION = 19;
    /** A map that lasts for one run. */
    int GLOBALS = 20;

    // Tests.
    /** With one child: whether that is unit. */
    int EQUAL = 21;
    int NOT = 22;
    /** (value, a literal with a bit for each type) */
    int HAS_TYPE = 23;
    int LESS = 24;

    // On values of any type.
    int TYPE = 25;
    int COPY = 26;
    /** A copy in a cell that is constant all the way down. */
    int FROZEN = 27;
    /** The order of two strings by code point. */
    int COMPARE = 28;
    int CELL = 29;
    int VALUE = 30;
    int SET_VALUE = 31;
    int FLAGS = 32;
    int SET_FLAGS = 33;
    /** (record or table, index) */
    int AT = 34;
    int SET_AT = 35;
    /** Two records as one. */
    int JOINED = 36;
    /** (table, number): Java's binarySearch. */
    int SEARCH = 37;
    /** Of a string in UTF-16 units, or of an array, map or record. */
    int SIZE = 38;
    int NEW_ARRAY = 39;
    /** (array, index): the cell. */
    int ELEMENT = 40;
    /** (array, index or unit for the end, cell): the array. */
    int INSERT = 41;
    int REMOVE = 42;
    int NEW_MAP = 43;
    /** (map, key): the cell or unit. */
    int ENTRY = 44;
    /** (map, key, cell): the map. */
    int PUT = 45;
    int DELETE = 46;
    /** A record of a map's keys, in order. */
    int KEYS = 47;
    int NEW_TEXT = 48;
    /** (text, value): the text. */
    int APPEND = 49;
    /** The code point of a character. */
    int CODE = 50;
    /** (pattern, string, from): a table of the groups' bounds, or unit. */
    int FIND = 51;

    // On integers, which wrap around.
    int ADD = 52;
    int SUBTRACT = 53;
    int MULTIPLY = 54;
    int DIVIDE = 55;
    int AND = 56;
    int OR = 57;
    int XOR = 58;
    int SHIFT_LEFT = 59;
    int SHIFT_RIGHT = 60;
    int MIN = 61;
    int MAX = 62;
    int HEX = 63;
    int CHARACTER = 64;

    // On strings, in UTF-16 units.
    int SUBSTRING = 65;
    int INDEX_OF = 66;
    /** (string, part, at) */
    int OCCURS_AT = 67;
    int CODE_AT = 68;
    /** (string, end): how many code points come before. */
    int COUNT = 69;
    /** (string, at, code points) */
    int ADVANCE = 70;
    /** The length in UTF-8. */
    int BYTES = 71;
    /** (ASCII string, whether upper) */
    int ASCII_CASE = 72;

    // On the world outside the script.
    int ENV = 73;
    int EXISTS = 74;
    int SEPARATOR = 75;
    int SAY = 76;
    /** (record of words): the output, a failing status, or unit if the program does not start. */
    int RUN = 77;

    // Since version 2.
    /** (record of words): a record of the status and both outputs, or unit. */
    int TRY_RUN = 78;
    int IS_DIR = 79;
    int IS_FILE = 80;
    /** A record of the names in order, or unit. */
    int LIST_DIR = 81;
    /** The text, false if it is not Unicode, or unit. */
    int READ_TEXT = 82;
    /** (record of two versions): -1, 0 or 1. */
    int COMPARE_VERSIONS = 83;
}
