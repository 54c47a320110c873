import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import jdk.internal.org.objectweb.asm.ClassReader;
import jdk.internal.org.objectweb.asm.Opcodes;
import jdk.internal.org.objectweb.asm.commons.ClassRemapper;
import jdk.internal.org.objectweb.asm.commons.Remapper;
import jdk.internal.org.objectweb.asm.tree.AbstractInsnNode;
import jdk.internal.org.objectweb.asm.tree.ClassNode;
import jdk.internal.org.objectweb.asm.tree.FieldNode;
import jdk.internal.org.objectweb.asm.tree.MethodInsnNode;
import jdk.internal.org.objectweb.asm.tree.MethodNode;

/**
 * Turns javac's output into the classes that archives carry, with the ASM inside JDK 17.
 *
 * <p>The classes move under META-INF, where they cannot collide with a payload and no servlet
 * container serves them. The rest is for size: ZIP deflates each class alone, and most of a class is
 * its constant pool, so the classes that every archive needs become one, with short member names.
 *
 * <p>Usage: {@code Link IN OUT}
 */
final class Link extends Remapper {
    private static final String HOST = "jarx/Unpack";
    private static final Set<String> GUESTS =
            Set.of("jarx/Main", "jarx/Archive", "jarx/Staging", "jarx/Disk", "jarx/Text");
    private static final Set<String> SATELLITES = Set.of("jarx/Step", "jarx/Entry", "jarx/Verifier");

    private final Map<String, ClassNode> classes = new TreeMap<>();
    /** By "owner.name descriptor". */
    private final Map<String, String> shortNames = new HashMap<>();
    private final Map<String, Integer> namesPerDescriptor = new HashMap<>();

    public static void main(String[] arguments) throws Exception {
        Link link = new Link();
        link.read(Path.of(arguments[0]));
        link.chooseShortNames();
        for (ClassNode linked : link.link().values()) {
            Path file = Path.of(arguments[1], linked.name.substring("META-INF/".length()) + ".class");
            Files.createDirectories(file.getParent());
            Files.write(file, CompactWriter.write(linked));
        }
    }

    private void read(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                ClassNode node = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(node, 0);
                classes.put(node.name, node);
            }
        }
    }

    private void chooseShortNames() throws ClassNotFoundException {
        for (ClassNode node : classes.values()) {
            if (!node.name.equals(HOST) && !GUESTS.contains(node.name) && !SATELLITES.contains(node.name)) {
                continue;
            }
            for (FieldNode field : node.fields) {
                shorten(node, field.name, field.desc);
            }
            for (MethodNode method : node.methods) {
                boolean calledByName = method.name.startsWith("<") || method.name.equals("main");
                if (!calledByName && !overridesJdk(node, method.name)
                        && rename(node.superName, method.name, method.desc).equals(method.name)) {
                    shorten(node, method.name, method.desc);
                }
            }
        }
    }

    /** The JVM tells members apart by name and descriptor, so one name serves many. */
    private void shorten(ClassNode owner, String name, String descriptor) {
        String mapped = descriptor.startsWith("(") ? mapMethodDesc(descriptor) : mapDesc(descriptor);
        int number = namesPerDescriptor.merge(mapped, 1, Integer::sum) - 1;
        shortNames.put(owner.name + "." + name + " " + descriptor, Character.toString('A' + number));
    }

    private boolean overridesJdk(ClassNode node, String name) throws ClassNotFoundException {
        for (String parent : Stream.concat(Stream.of(node.superName), node.interfaces.stream()).toList()) {
            if (!classes.containsKey(parent)) {
                Method[] methods = Class.forName(parent.replace('/', '.')).getMethods();
                if (Stream.of(methods).anyMatch(method -> method.getName().equals(name))) {
                    return true;
                }
            }
        }
        return false;
    }

    private Map<String, ClassNode> link() {
        Map<String, ClassNode> linked = new TreeMap<>();
        for (ClassNode node : classes.values()) {
            ClassNode renamed = new ClassNode();
            node.accept(new ClassRemapper(renamed, this));
            linked.put(node.name, renamed);
        }
        for (String guest : GUESTS.stream().sorted().toList()) {
            merge(linked.remove(guest), linked.get(HOST));
        }
        return linked;
    }

    /** Guests extend Object, and no two have the same constructor or a static initializer each. */
    private static void merge(ClassNode guest, ClassNode host) {
        host.fields.addAll(guest.fields);
        for (MethodNode method : guest.methods) {
            if (method.name.equals("<init>")) {
                if ((method.access & Opcodes.ACC_PRIVATE) != 0) {
                    continue;
                }
                for (AbstractInsnNode instruction : method.instructions) {
                    if (instruction instanceof MethodInsnNode call && call.owner.equals("java/lang/Object")
                            && call.name.equals("<init>")) {
                        call.owner = host.superName;
                        break;
                    }
                }
            }
            List<MethodNode> methods = host.methods;
            if (methods.stream().anyMatch(other -> other.name.equals(method.name) && other.desc.equals(method.desc))) {
                throw new IllegalStateException("two merged classes have " + method.name + method.desc);
            }
            methods.add(method);
        }
    }

    @Override
    public String map(String name) {
        if (name.equals(HOST) || GUESTS.contains(name)) {
            return "META-INF/jarx/Main";
        }
        return name.startsWith("jarx/") ? "META-INF/" + name : name;
    }

    @Override
    public String mapFieldName(String owner, String name, String descriptor) {
        return rename(owner, name, descriptor);
    }

    @Override
    public String mapMethodName(String owner, String name, String descriptor) {
        return rename(owner, name, descriptor);
    }

    private String rename(String owner, String name, String descriptor) {
        for (ClassNode node = classes.get(owner); node != null; node = classes.get(node.superName)) {
            String shortName = shortNames.get(node.name + "." + name + " " + descriptor);
            if (shortName != null) {
                return shortName;
            }
        }
        return name;
    }
}
