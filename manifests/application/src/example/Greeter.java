package example;

import java.util.ResourceBundle;

/** Greets its arguments. */
public final class Greeter {
    private Greeter() {
    }

    public static void main(String[] names) {
        String greeting = ResourceBundle.getBundle("messages").getString(System.getProperty("greeter.tone"));
        System.out.println(greeting + ", " + (names.length == 0 ? "world" : String.join(" and ", names)) + "!");
    }
}
