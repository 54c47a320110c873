package jarx.war;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;

/**
 * Reaches the container by name. The runtime is compiled against none, and one set of calls fits
 * several versions of each.
 */
final class Reflection {
    /** The loader of the archive's class path. */
    static final ClassLoader LOADER = Thread.currentThread().getContextClassLoader();

    private Reflection() {
    }

    static boolean has(String className) {
        return LOADER.getResource(className.replace('.', '/') + ".class") != null;
    }

    static Class<?> type(String className) throws ClassNotFoundException {
        return LOADER.loadClass(className);
    }

    static Object create(String className, Object... arguments) throws ReflectiveOperationException {
        for (Constructor<?> constructor : type(className).getConstructors()) {
            if (takes(constructor, arguments)) {
                return constructor.newInstance(arguments);
            }
        }
        throw new NoSuchMethodException(className + ".<init>");
    }

    static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        for (Method method : target.getClass().getMethods()) {
            if (method.getName().equals(name) && takes(method, arguments)) {
                // A public method may be that of a class which is not.
                method.setAccessible(true);
                return method.invoke(target, arguments);
            }
        }
        throw new NoSuchMethodException(target.getClass().getName() + "." + name);
    }

    /** As {@link #call}, for what only some versions have. */
    static void callIfThere(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        try {
            call(target, name, arguments);
        } catch (NoSuchMethodException otherVersion) {
            // What such a version does not know, it does not do.
        }
    }

    private static boolean takes(Executable executable, Object[] arguments) {
        Class<?>[] boxed = MethodType.methodType(void.class, executable.getParameterTypes()).wrap().parameterArray();
        boolean fits = boxed.length == arguments.length;
        for (int i = 0; fits && i < boxed.length; i++) {
            fits = arguments[i] == null || boxed[i].isInstance(arguments[i]);
        }
        return fits;
    }
}
