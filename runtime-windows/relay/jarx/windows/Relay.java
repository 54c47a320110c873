package jarx.windows;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Does what java.exe does, for a command line that the system's code page cannot spell.
 * The arguments are any {@code -DNAME=VALUE}, then {@code JAR} or {@code --class NAME}, then the
 * application's. In each of them a bar and four hexadecimal digits stand for one character.
 */
public final class Relay {
    /** The launcher's number for a start with -jar. */
    private static final int JAR_MODE = 2;

    private Relay() {
    }

    public static void main(String[] escaped) throws Throwable {
        Deque<String> words = new ArrayDeque<>();
        for (String word : escaped) {
            words.add(restore(word));
        }
        while (words.element().startsWith("-D")) {
            String[] property = words.remove().substring(2).split("=", 2);
            System.setProperty(property[0], property.length > 1 ? property[1] : "");
        }
        String first = words.remove();
        Class<?> main = first.equals("--class")
                ? Class.forName(words.remove(), false, ClassLoader.getSystemClassLoader())
                : mainClassOf(first);
        run(main, words.toArray(new String[0]));
    }

    private static String restore(String word) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < word.length(); i++) {
            if (word.charAt(i) == '|') {
                text.append((char) Integer.parseInt(word.substring(i + 1, i + 5), 16));
                i += 4;
            } else {
                text.append(word.charAt(i));
            }
        }
        return text.toString();
    }

    /** The launcher's own code heeds the rest of the manifest too, such as Add-Opens. */
    private static Class<?> mainClassOf(String jar) throws ReflectiveOperationException {
        ClassLoader loader = ClassLoader.getSystemClassLoader();
        Method append = loader.getClass().getDeclaredMethod("appendToClassPathForInstrumentation", String.class);
        append.setAccessible(true);
        append.invoke(loader, jar);
        // A launcher that starts a second JVM needs this class too.
        System.setProperty("jarx.relay", System.setProperty("java.class.path", jar));
        return (Class<?>) Class.forName("sun.launcher.LauncherHelper")
                .getMethod("checkAndLoadMain", boolean.class, int.class, String.class)
                .invoke(null, true, JAR_MODE, jar);
    }

    /** Since Java 25 the method may belong to an instance, and may have no parameter. */
    private static void run(Class<?> main, String[] arguments) throws Throwable {
        Method method = find(main, String[].class);
        Object[] parameters = {arguments};
        if (method == null) {
            method = find(main);
            parameters = new Object[0];
        }
        if (method == null) {
            throw new NoSuchMethodException(main.getName() + ".main");
        }
        try {
            Object instance = null;
            if (!Modifier.isStatic(method.getModifiers())) {
                Constructor<?> constructor = main.getDeclaredConstructor();
                constructor.setAccessible(true);
                instance = constructor.newInstance();
            }
            method.setAccessible(true);
            method.invoke(instance, parameters);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private static Method find(Class<?> main, Class<?>... parameters) {
        for (Class<?> type = main; type != null; type = type.getSuperclass()) {
            try {
                return type.getDeclaredMethod("main", parameters);
            } catch (NoSuchMethodException e) {
                continue;
            }
        }
        return null;
    }
}
