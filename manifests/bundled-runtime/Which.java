/** Says which Java runs it. */
public final class Which {
    private Which() {}

    public static void main(String[] arguments) {
        System.out.println("Java " + System.getProperty("java.version") + " in " + System.getProperty("java.home"));
    }
}
