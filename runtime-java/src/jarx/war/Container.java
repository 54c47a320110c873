package jarx.war;

import jarx.Terminal;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.file.Path;

/**
 * A servlet container on the class path, driven by reflection: the runtime is compiled against
 * none, and one set of calls fits several versions of each. As a Runnable, it stops.
 */
abstract class Container implements Runnable {
    /** How long requests in progress may go on after the order to stop. */
    static final long GRACE_MILLISECONDS = 30_000;

    /** The loader of the archive's class path. */
    final ClassLoader loader = Thread.currentThread().getContextClassLoader();

    /** Serves the application in {@code content}, with {@code work} as scratch. Returns the port. */
    abstract int start(Options options, String contextClass, Path content, Path work) throws Exception;

    /** Takes no more connections, lets requests finish, and stops the application, if it started. */
    abstract void stop() throws Exception;

    @Override
    public final void run() {
        try {
            stop();
        } catch (Exception e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            System.err.println("warning: the application did not stop cleanly: " + Terminal.printable(cause.toString()));
        }
    }

    final boolean has(String className) {
        return loader.getResource(className.replace('.', '/') + ".class") != null;
    }

    final Object create(String className, Object... arguments) throws ReflectiveOperationException {
        for (Constructor<?> constructor : loader.loadClass(className).getConstructors()) {
            if (takes(constructor, arguments)) {
                return constructor.newInstance(arguments);
            }
        }
        throw new NoSuchMethodException(className + ".<init>");
    }

    static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        for (Method method : target.getClass().getMethods()) {
            if (method.getName().equals(name) && takes(method, arguments)) {
                return method.invoke(target, arguments);
            }
        }
        throw new NoSuchMethodException(target.getClass().getName() + "." + name);
    }

    private static boolean takes(Executable executable, Object[] arguments) {
        Class<?>[] boxed = MethodType.methodType(void.class, executable.getParameterTypes()).wrap().parameterArray();
        boolean fits = boxed.length == arguments.length;
        for (int i = 0; fits && i < boxed.length; i++) {
            fits = boxed[i].isInstance(arguments[i]);
        }
        return fits;
    }
}
