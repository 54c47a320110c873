package jarx.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.maven.plugin.MojoFailureException;
import org.eclipse.aether.artifact.Artifact;

/**
 * The directory with copies of all that goes into the archive. The originals will not do: their times
 * are those of a download, and so differ from one machine to the next.
 */
final class Stage {
    /** A pattern keeps the order of the sections, which is Maven's. */
    static final String LIBRARIES = "lib/*.jar";

    private final Path base;
    private final Path directory;
    /** In seconds; null to keep each file's own. */
    private final Long time;
    private final List<String> sections = new ArrayList<>();

    /** {@code base} is the directory in which jarx will run. */
    Stage(Path base, Path directory, Long time) throws IOException {
        this.base = base;
        this.directory = directory;
        this.time = time;
        removeArchives(Files.createDirectories(directory.resolve("lib")));
        removeArchives(directory);
    }

    /** Returns the entry's name. */
    String addApplication(File file) throws IOException {
        String name = plain(file.getName());
        add(name, file);
        return name;
    }

    void addLibraries(List<Artifact> libraries) throws IOException, MojoFailureException {
        for (Artifact library : libraries) {
            if (!library.getFile().isFile()) {
                throw new MojoFailureException(library + " is not packaged yet; run `mvn package`");
            }
            String classifier = library.getClassifier().isEmpty() ? "" : "-" + library.getClassifier();
            String name = plain(library.getArtifactId() + "-" + library.getBaseVersion() + classifier + ".jar");
            if (Files.exists(directory.resolve("lib").resolve(name))) {
                name = plain(library.getGroupId()) + "." + name;
            }
            add("lib/" + name, library.getFile());
        }
    }

    /** Writes the manifest, and returns it. */
    Path write(Draft draft) throws IOException {
        List<String> lines = draft.lines();
        lines.addAll(sections);
        return Files.write(directory.resolve("MANIFEST.MF"), lines);
    }

    private void add(String name, File file) throws IOException {
        Path copy = Files.copy(file.toPath(), directory.resolve(name));
        FileTime modified = time == null ? Files.getLastModifiedTime(file.toPath()) : FileTime.from(time, TimeUnit.SECONDS);
        Files.setLastModifiedTime(copy, modified);
        sections.add("");
        sections.add(Draft.header("Name", name));
        sections.add(Draft.header("_JarX_Source", Jarx.spell(copy, base)));
    }

    /** Without what has a meaning in a list, a pattern or a class path. */
    private static String plain(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}._+-]", "_");
    }

    /** A pattern in the author's manifest must not find those of an earlier build. */
    private static void removeArchives(Path directory) throws IOException {
        try (DirectoryStream<Path> archives = Files.newDirectoryStream(directory, "*.?ar")) {
            for (Path archive : archives) {
                Files.delete(archive);
            }
        }
    }
}
