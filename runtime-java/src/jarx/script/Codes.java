package jarx.script;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks an interface of int constants, from which the Rust build makes an enum of the same name. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
@interface Codes {
}
