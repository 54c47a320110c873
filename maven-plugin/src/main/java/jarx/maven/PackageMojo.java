package jarx.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import javax.inject.Inject;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;

/** Makes NAME-jarx.jar of a JAR with its dependencies, or of a WAR with a container, and attaches it. */
@Mojo(name = "package", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME)
public final class PackageMojo extends AbstractMojo {
    private static final String CLASSIFIER = "jarx";

    /** A manifest of your own, in place of the one that the plugin writes. */
    @Parameter
    private File manifest;

    /** The class to start. By default the JAR's Main-Class, or else its only class with a main method. */
    @Parameter
    private String mainClass;

    /** More attributes for the main section of the manifest, each an element of that name. */
    @Parameter
    private Map<String, String> attributes = Collections.emptyMap();

    /** For a WAR: tomcat or jetty, perhaps with a colon and a version, or the coordinates of any jars. */
    @Parameter
    private List<String> container = Collections.emptyList();

    /** The jarx program. By default it is looked for on the PATH. */
    @Parameter(property = "jarx.executable", defaultValue = "jarx")
    private String executable;

    @Parameter(defaultValue = "${project.build.outputTimestamp}", readonly = true)
    private String outputTimestamp;

    @Parameter(defaultValue = "${project}", readonly = true)
    private MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true)
    private MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    private MojoExecution execution;

    private final MavenProjectHelper projectHelper;
    private final RepositorySystem repositories;

    @Inject
    public PackageMojo(MavenProjectHelper projectHelper, RepositorySystem repositories) {
        this.projectHelper = projectHelper;
        this.repositories = repositories;
    }

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (project.getPackaging().equals("pom") && manifest == null) {
            getLog().info("A pom project has nothing to package");
            return;
        }
        refuseWhatWouldBeIgnored();
        try {
            build();
        } catch (IOException e) {
            throw new MojoExecutionException("cannot gather the files for jarx: " + e, e);
        }
    }

    private void refuseWhatWouldBeIgnored() throws MojoFailureException {
        if (manifest != null && (mainClass != null || !attributes.isEmpty())) {
            throw new MojoFailureException("<manifest> is built as it is; move <mainClass> and <attributes> into it");
        }
        if (isWar() && mainClass != null) {
            throw new MojoFailureException("a WAR is started by its container; remove <mainClass>");
        }
        if (!isWar() && !container.isEmpty()) {
            throw new MojoFailureException("only a war project has a container; remove <container>");
        }
    }

    private void build() throws IOException, MojoFailureException {
        Path base = project.getBasedir().toPath();
        Path target = base.resolve(project.getBuild().getDirectory());
        Long time = Timestamp.parse(outputTimestamp);
        Stage stage = new Stage(base, target.resolve("jarx"), time);
        Draft draft = new Draft(attributes);
        if (isWar()) {
            gatherWar(stage, draft);
        } else {
            gatherJar(stage, draft);
        }

        String type = draft.isForWindows() ? "exe" : "jar";
        Path output = target.resolve(project.getBuild().getFinalName() + "-" + CLASSIFIER + "." + type);
        Jarx jarx = new Jarx(executable, base, time, getLog());
        if (manifest == null) {
            jarx.build(output, stage.write(draft), Collections.emptyMap());
        } else {
            PluginParameterExpressionEvaluator values = new PluginParameterExpressionEvaluator(session, execution);
            jarx.build(output, manifest.toPath(), Definitions.usedBy(manifest.toPath(), project.getProperties(), values));
        }
        projectHelper.attachArtifact(project, type, CLASSIFIER, output.toFile());
    }

    private void gatherWar(Stage stage, Draft draft) throws IOException, MojoFailureException {
        draft.suggest("_JarX_War", stage.addApplication(packaged()));
        draft.suggest("_JarX_ClassPath", Stage.LIBRARIES);
        stage.addLibraries(new Container(project, packaged()).resolve(container, repositories, session));
    }

    private void gatherJar(Stage stage, Draft draft) throws IOException, MojoFailureException {
        List<Artifact> libraries = runtimeDependencies();
        if (manifest != null) {
            if (project.getArtifact().getFile() != null && project.getArtifact().getFile().isFile()) {
                stage.addApplication(packaged());
            }
            stage.addLibraries(libraries);
            return;
        }
        String jar = stage.addApplication(packaged());
        Attributes own = mainAttributes(packaged());
        if (own.getValue("Spring-Boot-Lib") != null) {
            // Spring Boot has put them into the JAR.
            libraries.clear();
        }
        stage.addLibraries(libraries);

        String path = libraries.isEmpty() ? jar : jar + ", " + Stage.LIBRARIES;
        draft.suggest(draft.has("_JarX_MainModule") ? "_JarX_ModulePath" : "_JarX_ClassPath", path);
        if (mainClass != null) {
            draft.suggest("_JarX_MainClass", mainClass);
        } else if (draft.namesWhatToStart()) {
            getLog().debug("The attributes say what to start");
        } else if (own.getValue(Attributes.Name.MAIN_CLASS) != null) {
            draft.suggest("_JarX_Jar", jar);
        } else {
            draft.suggest("_JarX_MainClass", MainClasses.onlyOneIn(packaged()));
        }
    }

    /** In the order of Maven's class path. */
    private List<Artifact> runtimeDependencies() {
        List<Artifact> needed = new ArrayList<>();
        for (org.apache.maven.artifact.Artifact dependency : project.getArtifacts()) {
            boolean atRunTime = dependency.getScope().equals("compile") || dependency.getScope().equals("runtime");
            if (atRunTime && dependency.getArtifactHandler().isAddedToClasspath()) {
                needed.add(RepositoryUtils.toArtifact(dependency));
            }
        }
        return needed;
    }

    private File packaged() throws MojoFailureException {
        File file = project.getArtifact().getFile();
        if (file == null || !file.isFile()) {
            throw new MojoFailureException("the project is not packaged yet; run `mvn package jarx:package`");
        }
        return file;
    }

    private boolean isWar() {
        return project.getPackaging().equals("war");
    }

    private static Attributes mainAttributes(File jar) throws IOException {
        try (JarFile file = new JarFile(jar)) {
            Manifest own = file.getManifest();
            return own == null ? new Attributes() : own.getMainAttributes();
        }
    }
}
