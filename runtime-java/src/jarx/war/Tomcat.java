package jarx.war;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Logger;

/** Tomcat 9 and later. */
public final class Tomcat extends Container {
    private Object tomcat;
    private Object connector;
    private Object context;
    private Object jspStandIn;
    private Handler[] logHandlers;
    private boolean serving;

    @Override
    int start(Options options, String contextClass, Path content, Path work) throws Exception {
        // Tomcat would otherwise make directories in that of an installation.
        System.setProperty("catalina.home", Files.createDirectory(work).toString());
        tomcat = create("org.apache.catalina.startup.Tomcat");
        call(tomcat, "setBaseDir", work.toString());
        call(tomcat, "enableNaming");
        addConnector(options);
        call(call(tomcat, "getHost"), "setFailCtxIfServletStartFails", true);
        addApplication(options, content);

        Logger logger = Logger.getLogger("org.apache");
        FirstFailure failure = new FirstFailure();
        logger.addHandler(failure);
        try {
            call(tomcat, "start");
        } finally {
            logger.removeHandler(failure);
        }
        if (!call(context, "getStateName").equals("STARTED")) {
            throw failure.exception();
        }
        if (jspStandIn != null) {
            // Tomcat now answers 404 for it, and never looks for its class.
            call(jspStandIn, "setAvailable", Long.MAX_VALUE);
        }
        logHandlers = Logger.getLogger("").getHandlers();
        serving = true;
        return (Integer) call(connector, "getLocalPort");
    }

    private void addConnector(Options options) throws Exception {
        connector = create("org.apache.catalina.connector.Connector");
        call(connector, "setPort", options.port);
        call(connector, "setThrowOnFailure", true);
        // Only then can the socket be closed before the rest.
        call(connector, "setProperty", "bindOnInit", "false");
        if (options.host != null) {
            call(connector, "setProperty", "address", options.host);
        }
        call(tomcat, "setConnector", connector);
    }

    private void addApplication(Options options, Path content) throws Exception {
        call(tomcat, "setAddDefaultWebXmlToWebapp", false);
        context = call(tomcat, "addWebapp", options.context, content.toString());
        call(context, "setParentClassLoader", loader);
        call(context, "setSkipMemoryLeakChecksOnJvmShutdown", true);
        call(call(context, "getJarScanner"), "setScanManifest", false);
        // The default servlet, with listings off; the JSP servlet; media types; welcome files.
        call(tomcat, "initWebappDefaults", context);
        call(context, "setReplaceWelcomeFiles", true);
        if (!has("org.apache.jasper.servlet.JspServlet")) {
            withholdJsps();
        }
    }

    /** Unmapped, a JSP would reach the default servlet, which would hand out its source. */
    private void withholdJsps() throws Exception {
        call(context, "removeChild", call(context, "findChild", "jsp"));
        jspStandIn = call(tomcat, "addServlet", context, "jsp", "absent.JspServlet");
        call(jspStandIn, "setOverridable", true);
        call(context, "addServletMappingDecoded", "*.jsp", "jsp");
        call(context, "addServletMappingDecoded", "*.jspx", "jsp");
    }

    @Override
    void stop() throws Exception {
        if (!serving) {
            return;
        }
        keepLogging();
        Object protocol = call(connector, "getProtocolHandler");
        Object threads = call(protocol, "getExecutor");
        call(connector, "pause");
        call(protocol, "closeServerSocketGraceful");
        long start = System.nanoTime();
        while (((Integer) call(threads, "getActiveCount") > 0 || (Long) call(context, "getInProgressAsyncCount") > 0)
                && (System.nanoTime() - start) / 1_000_000 < GRACE_MILLISECONDS) {
            Thread.sleep(20);
        }
        call(tomcat, "stop");
        call(tomcat, "destroy");
    }

    /** Java's own shutdown hook removes the handlers, and with them all that a stop would log. */
    private void keepLogging() throws InterruptedException {
        Logger root = Logger.getLogger("");
        for (int tries = 0; tries < 100 && root.getHandlers().length > 0; tries++) {
            Thread.sleep(10);
        }
        // It clears the root logger once for each of its contexts, so let it finish.
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getClass().getName().equals("java.util.logging.LogManager$Cleaner")) {
                thread.join(1000);
            }
        }
        for (Handler handler : logHandlers) {
            if (handler instanceof ConsoleHandler && root.getHandlers().length == 0) {
                root.addHandler(handler);
            }
        }
    }
}
