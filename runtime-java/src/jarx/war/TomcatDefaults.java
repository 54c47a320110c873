package jarx.war;

import static jarx.war.Reflection.call;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a standalone Tomcat gives every application through its conf/web.xml. */
final class TomcatDefaults {
    private static final String FILES = "org.apache.catalina.servlets.DefaultServlet";
    private static final String JASPER = "org.apache.jasper.servlet.JspServlet";
    /** Without any JSP servlet, the pages that web.xml declares to be JSPs would be sent as files. */
    static final String STAND_IN = "absent.JspServlet";

    private TomcatDefaults() {
    }

    static void write(Path base) throws IOException, ClassNotFoundException {
        boolean isTomcat9 = Reflection.type(FILES).getSuperclass().getName().startsWith("javax.");
        boolean hasJasper = Reflection.has(JASPER);
        Files.write(Files.createDirectory(base.resolve("conf")).resolve("web.xml"), Arrays.asList(
                "<web-app>",
                isTomcat9 ? "" : "<request-character-encoding>UTF-8</request-character-encoding>",
                isTomcat9 ? "" : "<response-character-encoding>UTF-8</response-character-encoding>",
                "<servlet><servlet-name>default</servlet-name>",
                "  <servlet-class>" + FILES + "</servlet-class>",
                "  <load-on-startup>1</load-on-startup>",
                "</servlet>",
                "<servlet><servlet-name>jsp</servlet-name>",
                "  <servlet-class>" + (hasJasper ? JASPER : STAND_IN) + "</servlet-class>",
                "  <init-param><param-name>fork</param-name><param-value>false</param-value></init-param>",
                hasJasper ? "  <load-on-startup>3</load-on-startup>" : "",
                "</servlet>",
                "<servlet-mapping><servlet-name>default</servlet-name><url-pattern>/</url-pattern></servlet-mapping>",
                "<servlet-mapping><servlet-name>jsp</servlet-name>",
                "  <url-pattern>*.jsp</url-pattern><url-pattern>*.jspx</url-pattern>",
                "</servlet-mapping>",
                "<welcome-file-list>",
                "  <welcome-file>index.html</welcome-file>",
                "  <welcome-file>index.htm</welcome-file>",
                "  <welcome-file>index.jsp</welcome-file>",
                "</welcome-file-list>",
                "</web-app>"));
    }

    /** Tomcat knows them, but not every version hands them out without its servlets. */
    static void addMediaTypes(Object tomcat, Object context) throws ReflectiveOperationException {
        Object model = Reflection.create(context.getClass().getName());
        call(tomcat, "initWebappDefaults", model);
        for (String ending : (String[]) call(model, "findMimeMappings")) {
            call(context, "addMimeMapping", ending, call(model, "findMimeMapping", ending));
        }
    }
}
