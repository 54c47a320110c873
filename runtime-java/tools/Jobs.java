import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Lets several guests of {@link Merger} be Runnable. Each constructor notes its guest's number in the
 * instance, and the host's one {@code run} goes by that.
 */
final class Jobs {
    private static final String NUMBER = "job";

    private final ClassNode host;
    /** The new names of the guests' {@code run} methods. */
    private final List<String> methods = new ArrayList<>();

    Jobs(ClassNode host) {
        this.host = host;
    }

    /** Before the guest's members move. */
    void admit(String name, ClassNode guest) {
        if (!guest.interfaces.contains("java/lang/Runnable")) {
            return;
        }
        for (MethodNode method : guest.methods) {
            if (Merger.isConstructor(method)) {
                MethodNode note = new MethodNode();
                note.visitVarInsn(Opcodes.ALOAD, 0);
                note.visitIntInsn(Opcodes.BIPUSH, methods.size());
                note.visitFieldInsn(Opcodes.PUTFIELD, host.name, NUMBER, "I");
                method.instructions.insert(Merger.superCall(method), note.instructions);
            } else if (method.name.equals("run")) {
                method.name = Merger.qualified(name, "run");
            }
        }
        methods.add(Merger.qualified(name, "run"));
    }

    /** ProGuard adds the stack map. */
    void addDispatch() {
        host.visitField(Opcodes.ACC_PRIVATE, NUMBER, "I", null, null);
        MethodVisitor run = host.visitMethod(Opcodes.ACC_PUBLIC, "run", "()V", null, null);
        for (int number = 0; number < methods.size(); number++) {
            Label other = new Label();
            run.visitVarInsn(Opcodes.ALOAD, 0);
            run.visitFieldInsn(Opcodes.GETFIELD, host.name, NUMBER, "I");
            run.visitIntInsn(Opcodes.BIPUSH, number);
            run.visitJumpInsn(Opcodes.IF_ICMPNE, other);
            run.visitVarInsn(Opcodes.ALOAD, 0);
            run.visitMethodInsn(Opcodes.INVOKEVIRTUAL, host.name, methods.get(number), "()V", false);
            run.visitLabel(other);
        }
        run.visitInsn(Opcodes.RETURN);
    }
}
