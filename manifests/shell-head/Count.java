import java.util.Scanner;

/** Counts the words on standard input. */
public final class Count {
    private Count() {}

    public static void main(String[] arguments) {
        Scanner input = new Scanner(System.in);
        long words = 0;
        for (; input.hasNext(); input.next()) {
            words++;
        }
        System.out.println(words + " words");
    }
}
