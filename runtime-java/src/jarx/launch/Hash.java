package jarx.launch;

/** FNV-1a, for the names of files in the cache. It needs no security provider to be loaded. */
final class Hash {
    private Hash() {
    }

    static String of(String text) {
        return Long.toHexString(mix(0, text));
    }

    static long mix(long hash, String text) {
        long mixed = hash ^ 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            mixed = (mixed ^ text.charAt(i)) * 0x100000001b3L;
        }
        return mixed;
    }
}
