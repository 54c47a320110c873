import java.time.ZoneId;
import java.time.ZonedDateTime;

/** Prints the time in a zone once a minute, until it is stopped. */
public final class Clock {
    private Clock() {}

    public static void main(String[] arguments) throws InterruptedException {
        ZoneId zone = arguments.length > 0 ? ZoneId.of(arguments[0]) : ZoneId.systemDefault();
        while (true) {
            System.out.println(ZonedDateTime.now(zone));
            Thread.sleep(60_000);
        }
    }
}
