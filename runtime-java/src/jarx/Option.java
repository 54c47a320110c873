package jarx;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Defines a recipient's option, on a constant in an interface whose name ends in {@code Options}. A
 * step takes it with {@link CommandLine}; the builder makes {@code --help} and the {@code --jarx-}
 * form of it.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.FIELD)
public @interface Option {
    /** What the help calls its value; empty if it takes none. */
    String value() default "";

    /** What it does. */
    String help();

    /** Whether a shell archive has it too. */
    boolean stub() default false;
}
