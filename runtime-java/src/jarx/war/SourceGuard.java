package jarx.war;

import static jarx.war.Reflection.call;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Keeps the source of JSPs from clients. A container sends it as a file if a mapping or an unusual ending
 * leads it past the JSP servlet, and quotes it on the error page of a JSP that fails.
 */
final class SourceGuard extends Callback {
    /** The package of the servlet API, with its dot. */
    private final String api;

    /** {@code context} is the container's own object for the application. */
    SourceGuard(Object context) throws ReflectiveOperationException {
        String jakarta = "jakarta.servlet.ServletContext";
        boolean isJakarta = Reflection.has(jakarta) && Reflection.type(jakarta).isInstance(call(context, "getServletContext"));
        api = isJakarta ? "jakarta.servlet." : "javax.servlet.";
    }

    /** Tomcat lets an initializer add filters, and no listener that it was handed. */
    Object asInitializer() throws ClassNotFoundException {
        return as(type("ServletContainerInitializer"));
    }

    Object asListener() throws ClassNotFoundException {
        return as(type("ServletContextListener"));
    }

    @Override
    void called(String method, Object[] arguments) throws ReflectiveOperationException {
        if (method.equals("onStartup")) {
            install(arguments[1]);
        } else if (method.equals("contextInitialized")) {
            install(call(arguments[0], "getServletContext"));
        }
    }

    private void install(Object servletContext) throws ReflectiveOperationException {
        List<String> forFiles = new ArrayList<>();
        List<String> forJsps = new ArrayList<>();
        for (Object servlet : ((Map<?, ?>) call(servletContext, "getServletRegistrations")).values()) {
            String name = (String) call(servlet, "getName");
            String className = (String) call(servlet, "getClassName");
            // Jetty has no class yet for a <jsp-file>.
            if (className == null || className.endsWith("JspServlet")) {
                forJsps.add(name);
            } else if (className.matches("org\\.(apache\\.catalina|eclipse\\.jetty)\\..*\\.(Default|Resource)Servlet")) {
                forFiles.add(name);
            }
        }
        add(servletContext, "jarx-files", new FileFilter(), forFiles);
        add(servletContext, "jarx-jsps", new JspFilter(servletContext), forJsps);
    }

    private void add(Object servletContext, String name, Filter filter, List<String> servlets)
            throws ReflectiveOperationException {
        if (!servlets.isEmpty()) {
            Object registration = call(servletContext, "addFilter", name, filter.as(type("Filter")));
            call(registration, "setAsyncSupported", true);
            Object everyDispatch = EnumSet.class.getMethod("allOf", Class.class).invoke(null, type("DispatcherType"));
            call(registration, "addMappingForServletNames", everyDispatch, true, servlets.toArray(new String[0]));
        }
    }

    private Class<?> type(String name) throws ClassNotFoundException {
        return Reflection.type(api + name);
    }

    /** Methods are looked up once, since every request passes here. */
    private abstract class Filter extends Callback {
        final Method proceed;

        Filter() throws ReflectiveOperationException {
            proceed = type("FilterChain").getMethod("doFilter", type("ServletRequest"), type("ServletResponse"));
        }

        abstract void filter(Object request, Object response, Object chain) throws Throwable;

        @Override
        final void called(String method, Object[] arguments) throws Throwable {
            if (method.equals("doFilter")) {
                filter(arguments[0], arguments[1], arguments[2]);
            }
        }
    }

    /** Stands before the servlets that send files. */
    private final class FileFilter extends Filter {
        private static final int NOT_FOUND = 404;

        /** Windows ignores dots and blanks at the end of a name. */
        private final Pattern source = Pattern.compile("(?is).*\\.jsp[xf]?[/. ]*");
        private final Method servletPath = type("http.HttpServletRequest").getMethod("getServletPath");
        private final Method pathInfo = type("http.HttpServletRequest").getMethod("getPathInfo");
        private final Method dispatch = type("ServletRequest").getMethod("getDispatcherType");

        FileFilter() throws ReflectiveOperationException {
        }

        @Override
        void filter(Object request, Object response, Object chain) throws ReflectiveOperationException {
            Object rest = pathInfo.invoke(request);
            String path = servletPath.invoke(request) + (rest == null ? "" : (String) rest);
            // While a page includes a file, the path is still the page's.
            if (source.matcher(path).matches() && !dispatch.invoke(request).toString().equals("INCLUDE")) {
                call(response, "sendError", NOT_FOUND);
            } else {
                proceed.invoke(chain, request, response);
            }
        }
    }

    /** Stands before the servlets that run JSPs, and moves what Jasper quotes to the log. */
    private final class JspFilter extends Filter {
        private static final String QUOTING = "org.apache.jasper.JasperException";
        private static final String MESSAGE = "A JSP has failed; the server's log says why";

        private final Object servletContext;

        JspFilter(Object servletContext) throws ReflectiveOperationException {
            this.servletContext = servletContext;
        }

        @Override
        void filter(Object request, Object response, Object chain) throws Throwable {
            try {
                proceed.invoke(chain, request, response);
            } catch (InvocationTargetException e) {
                Throwable thrown = e.getCause();
                if (!isQuoting(thrown) || MESSAGE.equals(thrown.getMessage())) {
                    throw thrown;
                }
                call(servletContext, "log", "A JSP has failed", thrown);
                // The application's error pages go by the cause.
                while (isQuoting(thrown)) {
                    thrown = thrown.getCause();
                }
                throw (Throwable) Reflection.create(QUOTING, MESSAGE, thrown);
            }
        }

        private boolean isQuoting(Throwable thrown) {
            return thrown != null && thrown.getClass().getName().equals(QUOTING) && Reflection.has(QUOTING);
        }
    }
}
