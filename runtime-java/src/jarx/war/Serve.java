package jarx.war;

import jarx.Errors;
import jarx.Terminal;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The program that the launcher starts for a WAR. As a Runnable, it is the shutdown hook. */
public final class Serve implements Runnable {
    /** How long the application may take to stop, once its requests are done. */
    private static final long STOP_MILLISECONDS = 15_000;
    /** A deployment that calls System.exit waits for the hook, so the hook cannot wait long for it. */
    private static final long DEPLOYMENT_MILLISECONDS = 5_000;

    private final CountDownLatch deployed = new CountDownLatch(1);
    private final Workspace workspace = new Workspace();
    private volatile Container container;

    private Serve() {
    }

    public static void main(String[] arguments) throws InterruptedException {
        Options options = new Options(arguments);
        Serve serve = new Serve();
        Runtime.getRuntime().addShutdownHook(new Thread(serve, "jarx-shutdown"));
        String failure = null;
        try {
            Terminal.say("Serving " + options.url(serve.start(options)));
        } catch (Throwable e) {
            failure = Errors.describe(e);
        }
        serve.deployed.countDown();
        if (failure != null) {
            Terminal.exit(1, failure);
        }
        // Tomcat's threads are daemons, which would not keep the JVM alive.
        Thread.sleep(Long.MAX_VALUE);
    }

    /** Returns the port. */
    private int start(Options options) throws Exception {
        Settings settings = new Settings();
        checkAddress(options);
        Path directory = workspace.create();
        Path content = workspace.fill(settings);
        container = (Container) Class.forName(settings.container).getConstructor().newInstance();
        try {
            return container.start(options, settings.contextClass, content, directory.resolve("container"));
        } catch (Exception | LinkageError e) {
            throw new IOException("the application failed to start: " + reason(e));
        }
    }

    /** The containers would find out only after deploying, and say it with a stack trace. */
    private static void checkAddress(Options options) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(options.host == null
                    ? new InetSocketAddress(options.port)
                    : new InetSocketAddress(options.host, options.port));
        } catch (IOException e) {
            throw new IOException("cannot listen on " + (options.host == null ? "" : options.host + ", ") + "port "
                    + options.port + ": " + e.getMessage() + "; choose another --port or --host");
        }
    }

    /** The innermost cause: the containers wrap it in layers that say nothing. */
    private static String reason(Throwable e) {
        for (int depth = 0; e.getCause() != null && depth < 20; depth++) {
            e = e.getCause();
        }
        return e.toString();
    }

    @Override
    public void run() {
        try {
            if (deployed.await(DEPLOYMENT_MILLISECONDS, TimeUnit.MILLISECONDS) && container != null) {
                Thread stopping = new Thread(container, "jarx-stop");
                stopping.start();
                stopping.join(Container.GRACE_MILLISECONDS + STOP_MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        workspace.close();
    }
}
