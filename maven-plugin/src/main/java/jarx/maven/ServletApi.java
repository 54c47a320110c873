package jarx.maven;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Scanner;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;

/** The generations of the servlet API, each with the containers that jarx is tested on. */
enum ServletApi {
    JAKARTA_6_1("jakarta/servlet/http/HttpSession$Accessor.class", "11.0.29", "12.1.15", "ee11"),
    JAKARTA("jakarta/servlet/Servlet.class", "10.1.55", "12.0.36", "ee10"),
    JAVAX("javax/servlet/Servlet.class", "9.0.111", "9.4.58.v20250814", "ee8");

    final String tomcat;
    final String jetty;
    /** Of Jetty 12. */
    final String environment;
    /** A class that no older generation has. */
    private final String sign;

    ServletApi(String sign, String tomcat, String jetty, String environment) {
        this.sign = sign;
        this.tomcat = tomcat;
        this.jetty = jetty;
        this.environment = environment;
    }

    /** The one that the project is compiled against, or else that of its web.xml. */
    static ServletApi of(MavenProject project, File war) throws IOException {
        List<Artifact> dependencies = new ArrayList<>(project.getArtifacts());
        dependencies.removeIf(it -> !it.getArtifactHandler().isAddedToClasspath() || !it.getFile().isFile());
        // A library may drag in another API than the one that the project expects of its container.
        dependencies.sort(Comparator.comparing(it -> !Artifact.SCOPE_PROVIDED.equals(it.getScope())));
        for (Artifact dependency : dependencies) {
            try (ZipFile jar = new ZipFile(dependency.getFile())) {
                for (ServletApi api : values()) {
                    if (jar.getEntry(api.sign) != null) {
                        return api;
                    }
                }
            }
        }
        return declaredIn(war);
    }

    private static ServletApi declaredIn(File war) throws IOException {
        try (ZipFile zip = new ZipFile(war)) {
            ZipEntry descriptor = zip.getEntry("WEB-INF/web.xml");
            if (descriptor == null) {
                return JAKARTA;
            }
            try (Scanner scanner = new Scanner(zip.getInputStream(descriptor), "ISO-8859-1").useDelimiter("\\A")) {
                String text = scanner.hasNext() ? scanner.next().replace("\0", "") : "";
                boolean isOld = text.contains("//xmlns.jcp.org/") || text.contains("//java.sun.com/");
                return isOld && !text.contains("//jakarta.ee/") ? JAVAX : JAKARTA;
            }
        }
    }
}
