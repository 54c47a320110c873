import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Moves the classes under META-INF, where they cannot collide with a payload and no servlet container
 * serves them, and makes one class of those that every archive needs.
 *
 * <p>ZIP deflates each class alone, and most of a class is its constant pool, so merging saves about a
 * third. ProGuard merges no classes that have instances. The guests, whose members move into the host,
 * are the top-level classes that Main and Unpack lead to and that extend Object. They must not differ
 * by {@code instanceof}, nor override Object's methods.
 */
final class Merger extends Remapper {
    private static final String MAIN = "jarx/Main";
    private static final String HOST = "jarx/Unpack";
    /** Step has subclasses, and there are too many entries for each to have the fields of all. */
    private static final Set<String> APART = Set.of("jarx/Step", "jarx/Entry");
    /** The methods that the JVM calls by name. */
    private static final Set<String> FIXED = Set.of("<init>", "<clinit>", "main");

    private final Map<String, ClassNode> classes;
    private final Set<String> guests = new TreeSet<>();

    Merger(Map<String, ClassNode> classes) {
        this.classes = classes;
        Set<String> core = new TreeSet<>();
        reach(MAIN, core);
        reach(HOST, core);
        for (String name : core) {
            ClassNode node = classes.get(name);
            boolean plain = node.superName.equals("java/lang/Object") && (node.access & Opcodes.ACC_INTERFACE) == 0;
            if (plain && !name.contains("$") && !APART.contains(name)) {
                guests.add(name);
            }
        }
    }

    /** The names of all classes that a class mentions. */
    static Set<String> references(ClassNode node) {
        Set<String> names = new TreeSet<>();
        node.accept(new ClassRemapper(new ClassNode(), new Remapper() {
            @Override
            public String map(String name) {
                names.add(name);
                return name;
            }
        }));
        return names;
    }

    private void reach(String name, Set<String> reached) {
        if (classes.containsKey(name) && reached.add(name)) {
            references(classes.get(name)).forEach(other -> reach(other, reached));
        }
    }

    Collection<ClassNode> merge() {
        Map<String, ClassNode> renamed = new TreeMap<>();
        classes.forEach((name, node) -> {
            renamed.put(name, new ClassNode());
            node.accept(new ClassRemapper(renamed.get(name), this));
        });
        ClassNode host = renamed.get(HOST);
        for (String guest : guests) {
            moveMembers(renamed.remove(guest), host);
        }
        refuseClashes(host);
        return renamed.values();
    }

    private static void moveMembers(ClassNode guest, ClassNode host) {
        guest.interfaces.stream().filter(name -> !host.interfaces.contains(name)).forEach(host.interfaces::add);
        host.fields.addAll(guest.fields);
        for (MethodNode method : guest.methods) {
            if (method.name.equals("<init>")) {
                boolean onlyForbidsInstances = method.desc.equals("()V") && (method.access & Opcodes.ACC_PRIVATE) != 0;
                if (onlyForbidsInstances) {
                    continue;
                }
                callSuper(method, host.superName);
            }
            host.methods.add(method);
        }
    }

    private static void callSuper(MethodNode constructor, String superName) {
        for (AbstractInsnNode instruction : constructor.instructions) {
            if (instruction instanceof MethodInsnNode call && call.owner.equals("java/lang/Object")
                    && call.name.equals("<init>")) {
                call.owner = superName;
                return;
            }
        }
    }

    private static void refuseClashes(ClassNode host) {
        Set<String> seen = new HashSet<>();
        for (MethodNode method : host.methods) {
            if (!seen.add(method.name + method.desc)) {
                throw new IllegalStateException("two classes of the core have " + method.name + method.desc
                        + "; change one, or name it in Merger.APART");
            }
        }
    }

    @Override
    public String map(String name) {
        if (name.equals(HOST) || guests.contains(name)) {
            return "META-INF/" + MAIN;
        }
        return classes.containsKey(name) ? "META-INF/" + name : name;
    }

    @Override
    public String mapFieldName(String owner, String name, String descriptor) {
        return guests.contains(owner) ? qualified(owner, name) : name;
    }

    @Override
    public String mapMethodName(String owner, String name, String descriptor) {
        boolean moves = guests.contains(owner)
                && classes.get(owner).methods.stream().anyMatch(method -> method.name.equals(name));
        boolean fixed = FIXED.contains(name) || (moves && implementsJdkMethod(owner, name));
        return moves && !fixed ? qualified(owner, name) : name;
    }

    private boolean implementsJdkMethod(String owner, String method) {
        for (String name : classes.get(owner).interfaces) {
            try {
                Method[] declared = Class.forName(name.replace('/', '.')).getMethods();
                if (Stream.of(declared).anyMatch(other -> other.getName().equals(method))) {
                    return true;
                }
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(owner + " implements " + name + "; name it in Merger.APART");
            }
        }
        return false;
    }

    private static String qualified(String owner, String member) {
        return owner.replace('/', '_') + "_" + member;
    }
}
