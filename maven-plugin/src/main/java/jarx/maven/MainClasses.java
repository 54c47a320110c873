package jarx.maven;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.maven.plugin.MojoFailureException;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Finds the classes of a JAR that Java can start. */
final class MainClasses extends ClassVisitor {
    private static final int PUBLIC_STATIC = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
    /** Where a class file has the low byte of its major version. */
    private static final int VERSION_OFFSET = 7;
    /** From it on, a main method need not be public or static, nor take arguments. */
    private static final int JAVA_25 = 69;

    private final Set<String> found = new TreeSet<>();
    private String className;
    private int version;

    private MainClasses() {
        super(Opcodes.ASM9);
    }

    static String onlyOneIn(File jar) throws IOException, MojoFailureException {
        MainClasses classes = new MainClasses();
        try (ZipFile zip = new ZipFile(jar)) {
            for (ZipEntry member : Collections.list(zip.entries())) {
                if (member.getName().endsWith(".class") && !member.getName().startsWith("META-INF/")) {
                    byte[] bytes = new byte[Math.toIntExact(member.getSize())];
                    new DataInputStream(zip.getInputStream(member)).readFully(bytes);
                    classes.read(bytes);
                }
            }
        }
        if (classes.found.size() == 1) {
            return classes.found.iterator().next();
        }
        String what = classes.found.isEmpty() ? "no main class" : "several main classes: " + String.join(", ", classes.found);
        throw new MojoFailureException(jar.getName() + " has " + what + "; name one with <mainClass>");
    }

    private void read(byte[] bytes) {
        try {
            version = bytes[VERSION_OFFSET] & 0xff;
            // ASM refuses a version that is newer than itself, though the names of methods are where they were.
            bytes[VERSION_OFFSET] = Opcodes.V1_8;
            ClassReader reader = new ClassReader(bytes);
            className = reader.getClassName().replace('/', '.');
            reader.accept(this, ClassReader.SKIP_CODE);
        } catch (IllegalArgumentException | IndexOutOfBoundsException notAClass) {
            // A resource may have any name.
        }
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] exceptions) {
        boolean takesArguments = descriptor.equals("([Ljava/lang/String;)V");
        boolean starts = version < JAVA_25
                ? takesArguments && (access & PUBLIC_STATIC) == PUBLIC_STATIC
                : (takesArguments || descriptor.equals("()V")) && (access & Opcodes.ACC_PRIVATE) == 0;
        if (name.equals("main") && starts) {
            found.add(className);
        }
        return null;
    }
}
