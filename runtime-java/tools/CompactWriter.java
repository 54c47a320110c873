import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import jdk.internal.org.objectweb.asm.ClassReader;
import jdk.internal.org.objectweb.asm.ClassWriter;
import jdk.internal.org.objectweb.asm.Opcodes;
import jdk.internal.org.objectweb.asm.tree.ClassNode;
import jdk.internal.org.objectweb.asm.tree.FieldNode;
import jdk.internal.org.objectweb.asm.tree.MethodNode;

/** Writes a class without what only compilers read, its constant pool sorted to deflate well. */
final class CompactWriter {
    private static final int UTF8 = 1;
    private static final int CLASS = 7;
    private static final int STRING = 8;
    private static final int FIELD = 9;
    private static final int METHOD = 10;
    private static final int INTERFACE_METHOD = 11;
    private static final int NAME_AND_TYPE = 12;

    /** A constant, with the texts that it consists of. */
    private record Constant(int tag, String owner, String name, String descriptor) {
    }

    private CompactWriter() {
    }

    static byte[] write(ClassNode node) {
        strip(node);
        ClassWriter unsorted = new ClassWriter(0);
        node.accept(unsorted);

        // ASM numbers constants as it meets them, so naming them first sets their order.
        ClassWriter sorted = new ClassWriter(0);
        List<Constant> constants = constants(unsorted.toByteArray());
        List<Integer> order = List.of(UTF8, STRING, CLASS, NAME_AND_TYPE, FIELD, METHOD, INTERFACE_METHOD);
        constants.sort(Comparator.comparing((Constant c) -> order.indexOf(c.tag))
                .thenComparing(Constant::owner).thenComparing(Constant::name).thenComparing(Constant::descriptor));
        for (Constant c : constants) {
            switch (c.tag) {
                case UTF8 -> sorted.newUTF8(c.name);
                case STRING -> sorted.newConst(c.name);
                case CLASS -> sorted.newClass(c.name);
                case NAME_AND_TYPE -> sorted.newNameType(c.name, c.descriptor);
                case FIELD -> sorted.newField(c.owner, c.name, c.descriptor);
                default -> sorted.newMethod(c.owner, c.name, c.descriptor, c.tag == INTERFACE_METHOD);
            }
        }
        node.accept(sorted);
        return sorted.toByteArray();
    }

    private static void strip(ClassNode node) {
        node.signature = null;
        node.outerClass = null;
        node.innerClasses.clear();
        // javac has copied constants to where they are used.
        node.fields.removeIf(field -> field.value != null && (field.access & Opcodes.ACC_STATIC) != 0);
        for (FieldNode field : node.fields) {
            field.signature = null;
        }
        for (MethodNode method : node.methods) {
            method.signature = null;
            method.exceptions.clear();
        }
    }

    private static List<Constant> constants(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        char[] buffer = new char[reader.getMaxStringLength()];
        List<Constant> constants = new ArrayList<>();
        for (int i = 1; i < reader.getItemCount(); i++) {
            int at = reader.getItem(i);
            int tag = at == 0 ? 0 : reader.readByte(at - 1);
            if (tag == UTF8) {
                constants.add(new Constant(tag, "", utf8(bytes, at), ""));
            } else if (tag == CLASS || tag == STRING) {
                constants.add(new Constant(tag, "", reader.readUTF8(at, buffer), ""));
            } else if (tag >= FIELD && tag <= NAME_AND_TYPE) {
                String owner = tag == NAME_AND_TYPE ? "" : reader.readClass(at, buffer);
                int pair = tag == NAME_AND_TYPE ? at : reader.getItem(reader.readUnsignedShort(at + 2));
                constants.add(new Constant(tag, owner, reader.readUTF8(pair, buffer), reader.readUTF8(pair + 2, buffer)));
            }
        }
        return constants;
    }

    private static String utf8(byte[] bytes, int at) {
        try {
            return new DataInputStream(new ByteArrayInputStream(bytes, at, bytes.length)).readUTF();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
