package jarx.launch;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the application in this JVM. The system class loader gets a new search path in place of the
 * archive, so the application finds neither a loader of ours nor the archive's resources.
 */
final class SameJvm {
    private SameJvm() {
    }

    /**
     * Returns the main method, after which no more classes of the runtime can be loaded. Returns
     * null, and changes nothing, for a JVM that is built otherwise or a class that only Java's own
     * launcher can start or explain.
     */
    static Method load(Application application) throws IllegalAccessException {
        ClassLoader loader = ClassLoader.getSystemClassLoader();
        if (loader != SameJvm.class.getClassLoader()) {
            return null;
        }
        List<Field> fields = new ArrayList<>();
        Object former = null;
        try {
            for (Class<?> type = loader.getClass(); type != ClassLoader.class; type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    if (field.getName().equals("ucp")) {
                        field.setAccessible(true);
                        fields.add(field);
                    }
                }
            }
            former = fields.get(0).get(loader);
            set(fields, loader, searchPath(former, application.classPath, loader instanceof URLClassLoader));
            Class<?> mainClass = Class.forName(application.mainClass, false, loader);
            Method main = mainClass.getMethod("main", String[].class);
            if (Modifier.isStatic(main.getModifiers()) && main.getReturnType() == void.class && !isJavaFx(mainClass)) {
                main.setAccessible(true);
                return main;
            }
        } catch (Exception | LinkageError e) {
            if (former == null) {
                return null;
            }
        }
        set(fields, loader, former);
        return null;
    }

    static void run(Method main, Application application) throws Throwable {
        for (String setting : application.properties) {
            if (System.getProperty(Application.name(setting)) == null) {
                System.setProperty(Application.name(setting), Application.value(setting));
            }
        }
        System.setProperty("jarx.app", application.archive.target);
        System.setProperty("jarx.archive", application.archive.file.getPath());
        System.setProperty("java.class.path", String.join(File.pathSeparator, application.classPath));
        // Programs that restart themselves combine this with the class path.
        List<String> command = new ArrayList<>(application.arguments);
        command.add(0, application.archive.flag(LaunchKeys.JAR) ? application.classPath.get(0) : application.mainClass);
        System.setProperty("sun.java.command", String.join(" ", command));
        if (Charset.forName(System.getProperty("sun.jnu.encoding")) == StandardCharsets.US_ASCII) {
            System.setOut(withOriginalCharset(System.out, "stdout.encoding"));
            System.setErr(withOriginalCharset(System.err, "stderr.encoding"));
        }

        // The main method may be inherited, and then calling it would not initialize the class.
        Class.forName(application.mainClass);
        try {
            main.invoke(null, (Object) application.arguments.toArray(new String[0]));
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private static Object searchPath(Object former, List<String> classPath, boolean java8)
            throws ReflectiveOperationException, IOException, URISyntaxException {
        List<String> paths = new ArrayList<>(classPath);
        // The first is the archive; the others are the user's agents.
        URL[] present = (URL[]) former.getClass().getMethod("getURLs").invoke(former);
        for (int i = 1; i < present.length; i++) {
            paths.add(new File(present[i].toURI()).getPath());
        }
        if (java8) {
            URL[] urls = new URL[paths.size()];
            for (int i = 0; i < urls.length; i++) {
                urls[i] = new File(paths.get(i)).getCanonicalFile().toURI().toURL();
            }
            return former.getClass().getConstructor(URL[].class).newInstance((Object) urls);
        }
        Constructor<?> constructor = former.getClass().getDeclaredConstructor(String.class, boolean.class);
        constructor.setAccessible(true);
        return constructor.newInstance(String.join(File.pathSeparator, paths), true);
    }

    private static void set(List<Field> fields, ClassLoader loader, Object path) throws IllegalAccessException {
        for (Field field : fields) {
            field.set(loader, path);
        }
    }

    private static boolean isJavaFx(Class<?> type) {
        return type != null
                && (type.getName().equals("javafx.application.Application") || isJavaFx(type.getSuperclass()));
    }

    /** In the C locale the runtime prints UTF-8, which is not what the application would do. */
    private static PrintStream withOriginalCharset(PrintStream stream, String property) throws IOException {
        String legacy = System.getProperty("sun.".concat(property), Charset.defaultCharset().name());
        return new PrintStream(stream, true, System.getProperty(property, legacy));
    }
}
