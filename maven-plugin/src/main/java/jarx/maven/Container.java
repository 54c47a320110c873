package jarx.maven;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipFile;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** Fetches the container for a WAR, with its modules for JSPs, annotations and WebSockets. */
final class Container {
    private final MavenProject project;
    private final File war;
    private final ServletApi api;

    Container(MavenProject project, File war) throws IOException {
        this.project = project;
        this.war = war;
        api = ServletApi.of(project, war);
    }

    /** Returns the jars of {@code names}, and all that these need. */
    List<Artifact> resolve(List<String> names, RepositorySystem repositories, MavenSession session)
            throws IOException, MojoFailureException {
        CollectRequest wanted = new CollectRequest().setRepositories(project.getRemoteProjectRepositories());
        for (String name : names.isEmpty() ? Arrays.asList("tomcat") : names) {
            for (String coordinates : expand(name == null ? "" : name.trim())) {
                wanted.addDependency(new Dependency(new DefaultArtifact(coordinates), "runtime"));
            }
        }
        List<Artifact> jars = new ArrayList<>();
        try {
            DependencyRequest request = new DependencyRequest(wanted, null);
            for (ArtifactResult result : repositories.resolveDependencies(session.getRepositorySession(), request).getArtifactResults()) {
                jars.add(result.getArtifact());
            }
        } catch (DependencyResolutionException e) {
            throw new MojoFailureException("cannot fetch the container: " + e.getMessage(), e);
        }
        jars.removeIf(artifact -> !artifact.getExtension().equals("jar"));
        return jars;
    }

    private List<String> expand(String name) throws IOException, MojoFailureException {
        String version = name.contains(":") ? name.substring(name.indexOf(':') + 1) : null;
        if (name.matches("(?i)tomcat(:[0-9][^: ]*)?")) {
            return tomcat(version == null ? api.tomcat : version);
        }
        if (name.matches("(?i)jetty(:[0-9][^: ]*)?")) {
            return jetty(version == null ? api.jetty : version);
        }
        if (name.matches("[^:\\s]+(:[^:\\s]+){2,4}")) {
            return Arrays.asList(name);
        }
        throw new MojoFailureException("<container> cannot be `" + name
                + "`; write tomcat, jetty, tomcat:VERSION, jetty:VERSION or GROUP:ARTIFACT:VERSION");
    }

    private List<String> tomcat(String version) throws IOException {
        String embedded = "org.apache.tomcat.embed:tomcat-embed-";
        List<String> modules = at(version, embedded + "core", embedded + "jasper", embedded + "websocket");
        try (ZipFile zip = new ZipFile(war)) {
            // That is where an application asks Tomcat for a pool of database connections.
            if (zip.getEntry("META-INF/context.xml") != null) {
                modules.addAll(at(version, "org.apache.tomcat:tomcat-dbcp"));
            }
        }
        return modules;
    }

    private List<String> jetty(String version) {
        String jetty = "org.eclipse.jetty";
        String log = jetty + ":jetty-slf4j-impl";
        String webSocketApi = api == ServletApi.JAVAX ? "javax" : "jakarta";
        if (version.startsWith("9.")) {
            return at(version, jetty + ":jetty-webapp", jetty + ":jetty-annotations", jetty + ":apache-jsp",
                    jetty + ".websocket:javax-websocket-server-impl");
        }
        if (version.startsWith("10.") || version.startsWith("11.")) {
            return at(version, jetty + ":jetty-webapp", jetty + ":jetty-annotations", jetty + ":apache-jsp",
                    jetty + ".websocket:websocket-" + (version.startsWith("10.") ? "javax" : "jakarta") + "-server", log);
        }
        // Jetty 12.0 has no ee11.
        String environment = version.startsWith("12.0.") ? api.environment.replace("ee11", "ee10") : api.environment;
        String group = jetty + "." + environment;
        String prefix = ":jetty-" + environment + "-";
        return at(version, group + prefix + "webapp", group + prefix + "annotations", group + prefix + "apache-jsp",
                group + ".websocket" + prefix + "websocket-" + webSocketApi + "-server", log);
    }

    private static List<String> at(String version, String... modules) {
        List<String> coordinates = new ArrayList<>();
        for (String module : modules) {
            coordinates.add(module + ":" + version);
        }
        return coordinates;
    }
}
