//! Maven projects for the plugin to work on, with a local repository that has it.

use std::{env, fs};

use crate::harness::{Run, Scratch, project};

/// A directory with the modules of one build.
pub struct Reactor(pub Scratch);

impl Reactor {
    /// Builds the plugin, with the compiler's lints as errors, and installs it.
    pub fn with_plugin() -> Self {
        let reactor = Self(Scratch::new());
        let scratch = &reactor.0;
        // Downloads are shared with the user's own repository; what the test installs is not.
        let shared = env::home_dir().unwrap().join(".m2/repository");
        for group in fs::read_dir(shared).unwrap().map(Result::unwrap).filter(|it| it.file_name() != "jarx") {
            scratch
                .link(&format!("repository/{}", group.file_name().display()), group.path().to_str().unwrap());
        }
        let sources = ["pom.xml", "src"].map(|name| project("maven-plugin").join(name));
        scratch.mkdir("plugin").run("cp").arg("-R").args(sources).arg("plugin").ok();
        reactor.mvn("--file plugin install").ok();
        reactor
    }

    /// With jarx on the `PATH`.
    pub fn mvn(&self, arguments: &str) -> Run {
        let jarx = std::path::Path::new(env!("CARGO_BIN_EXE_jarx")).parent().unwrap();
        let mvn = self.0.run("mvn").args(["--batch-mode", "--no-transfer-progress", "-Dmaven.test.skip"]);
        mvn.arg(format!("-Dmaven.repo.local={}", self.0.path("repository").display()))
            .args(arguments.split_whitespace())
            .env("PATH", format!("{}:{}", jarx.display(), env::var("PATH").unwrap()))
            .env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
    }

    /// The parent, which has every module run the plugin.
    pub fn parent(&self, modules: &[&str]) {
        let modules: String = modules.iter().map(|name| format!("<module>{name}</module>")).collect();
        let pom = format!(
            "<project><modelVersion>4.0.0</modelVersion>
              <groupId>jarx.example</groupId><artifactId>parent</artifactId><version>1.0</version>
              <packaging>pom</packaging><modules>{modules}</modules>
              <properties>
                <maven.compiler.release>11</maven.compiler.release>
                <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
                <project.build.outputTimestamp>2024-01-31T12:00:00Z</project.build.outputTimestamp>
              </properties>
              <build><plugins>
                <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.0</version></plugin>
                <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
                <plugin><artifactId>maven-war-plugin</artifactId><version>3.4.0</version></plugin>
                <plugin>
                  <groupId>jarx</groupId><artifactId>jarx-maven-plugin</artifactId><version>{}</version>
                  <executions><execution><goals><goal>package</goal></goals></execution></executions>
                </plugin>
              </plugins></build>
            </project>",
            env!("CARGO_PKG_VERSION")
        );
        self.0.write("pom.xml", pom);
    }

    /// Each dependency is `group:artifact:version:scope`, and `plugins` is XML.
    pub fn module(&self, name: &str, packaging: &str, dependencies: &[&str], plugins: &str) -> &Scratch {
        let elements = |coordinates: &&str| {
            let parts = ["groupId", "artifactId", "version", "scope"].iter().zip(coordinates.split(':'));
            let parts: String =
                parts.map(|(element, value)| format!("<{element}>{value}</{element}>")).collect();
            format!("<dependency>{parts}</dependency>")
        };
        let dependencies: String = dependencies.iter().map(elements).collect();
        let pom = format!(
            "<project><modelVersion>4.0.0</modelVersion>
              <parent><groupId>jarx.example</groupId><artifactId>parent</artifactId><version>1.0</version></parent>
              <artifactId>{name}</artifactId><packaging>{packaging}</packaging>
              <dependencies>{dependencies}</dependencies><build><plugins>{plugins}</plugins></build>
            </project>"
        );
        self.0.write(&format!("{name}/pom.xml"), pom)
    }
}

/// The plugin's element, with these parameters.
pub fn configured(parameters: &str) -> String {
    format!(
        "<plugin><groupId>jarx</groupId><artifactId>jarx-maven-plugin</artifactId>
          <configuration>{parameters}</configuration></plugin>"
    )
}

/// A class whose main method prints a Java expression.
pub fn printing(class: &str, expression: &str) -> String {
    format!(
        "public class {class} {{ public static void main(String[] a) {{ System.out.print({expression}); }} }}"
    )
}
