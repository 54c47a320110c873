package jarx.war;

import java.nio.file.Files;
import java.nio.file.Path;

/** Jetty 9 and later. */
public final class Jetty extends Container {
    private static final String JETTY = "org.eclipse.jetty.";

    private Object server;

    @Override
    int start(Options options, String contextClass, Path content, Path work) throws Exception {
        server = create(JETTY + "server.Server");
        Object connector = create(JETTY + "server.ServerConnector", server);
        call(connector, "setPort", options.port);
        if (options.host != null) {
            call(connector, "setHost", options.host);
        }
        call(server, "addConnector", connector);

        Object context = create(contextClass);
        call(context, "setContextPath", options.context.isEmpty() ? "/" : options.context);
        call(context, "setWar", content.toUri().toString());
        call(context, "setTempDirectory", Files.createDirectory(work).toFile());
        call(context, "setThrowUnavailableOnStartupException", true);
        call(context, "setInitParameter", JETTY + "servlet.Default.dirAllowed", "false");
        // Jetty looks for tag libraries only in those of its jars that this matches.
        call(context, "setAttribute", JETTY + "server.webapp.ContainerIncludeJarPattern", ".*(jstl|taglibs)[^/]*\\.jar$");
        enableAnnotations();

        // Jetty waits only for the requests that such a handler counts.
        String graceful = JETTY + "server.handler.GracefulHandler";
        Object counter = create(has(graceful) ? graceful : JETTY + "server.handler.StatisticsHandler");
        call(counter, "setHandler", context);
        call(server, "setHandler", counter);
        call(server, "setStopTimeout", GRACE_MILLISECONDS);
        call(server, "start");
        return (Integer) call(connector, "getLocalPort");
    }

    /** Jetty 9 must be told of these modules; later versions find them. */
    private void enableAnnotations() throws Exception {
        String list = JETTY + "webapp.Configuration$ClassList";
        String annotations = JETTY + "annotations.AnnotationConfiguration";
        if (has(list) && has(annotations)) {
            Object configurations = call(create(list), "setServerDefault", server);
            String[] added = has(JETTY + "jndi.NamingContext")
                    ? new String[] {JETTY + "plus.webapp.EnvConfiguration", JETTY + "plus.webapp.PlusConfiguration", annotations}
                    : new String[] {annotations};
            call(configurations, "addBefore", JETTY + "webapp.JettyWebXmlConfiguration", added);
        }
    }

    @Override
    void stop() throws Exception {
        if (server != null) {
            call(server, "stop");
        }
    }
}
