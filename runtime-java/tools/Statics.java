import java.util.Collection;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes the methods of a final class static ones of the host, whose constant pool has most of what they
 * need. The class keeps its fields and constructors.
 */
final class Statics {
    private Statics() {
    }

    static void move(ClassNode from, ClassNode host, Collection<ClassNode> program) {
        from.fields.forEach(field -> field.access &= ~Opcodes.ACC_PRIVATE);
        for (MethodNode method : List.copyOf(from.methods)) {
            if (!method.name.startsWith("<") && (method.access & Opcodes.ACC_STATIC) == 0) {
                Handle old = new Handle(Opcodes.H_INVOKEVIRTUAL, from.name, method.name, method.desc, false);
                method.access = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
                method.name = Merger.qualified(from.name, method.name);
                method.desc = "(L" + from.name + ";" + method.desc.substring(1);
                from.methods.remove(method);
                host.methods.add(method);
                Handle moved = new Handle(Opcodes.H_INVOKESTATIC, host.name, method.name, method.desc, false);
                program.stream().flatMap(node -> node.methods.stream())
                        .forEach(caller -> caller.instructions.forEach(it -> redirect(it, old, moved)));
            }
        }
    }

    private static void redirect(AbstractInsnNode instruction, Handle old, Handle moved) {
        if (instruction instanceof MethodInsnNode call && call.owner.equals(old.getOwner())
                && call.name.equals(old.getName()) && call.desc.equals(old.getDesc())) {
            call.setOpcode(Opcodes.INVOKESTATIC);
            call.owner = moved.getOwner();
            call.name = moved.getName();
            call.desc = moved.getDesc();
        } else if (instruction instanceof InvokeDynamicInsnNode reference) {
            for (int i = 0; i < reference.bsmArgs.length; i++) {
                if (old.equals(reference.bsmArgs[i])) {
                    reference.bsmArgs[i] = moved;
                }
            }
        }
    }
}
