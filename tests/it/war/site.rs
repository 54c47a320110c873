//! WARs, and the containers to build them with.

use std::fs;
use std::io::{Cursor, Write};
use std::sync::OnceLock;

use zip::write::SimpleFileOptions;

use crate::harness::{Scratch, project, tool};

pub const MANIFEST: &str =
    "_JarX_War: site.war\n_JarX_ClassPath: lib/*.jar\n\nName: site.war\n\nName: lib/**\n";
pub const JAKARTA: &str = r#"<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">"#;
pub const JAVAX: &str = r#"<web-app xmlns="http://xmlns.jcp.org/xml/ns/javaee" version="3.1">"#;

pub const PROBE: &str = "<listener><listener-class>Probe</listener-class></listener>
    <servlet>
      <servlet-name>probe</servlet-name><servlet-class>Probe</servlet-class><load-on-startup>1</load-on-startup>
    </servlet>
    <servlet-mapping><servlet-name>probe</servlet-name><url-pattern>/probe</url-pattern></servlet-mapping>
    <welcome-file-list><welcome-file>welcome.html</welcome-file></welcome-file-list>";

/// The jars are named as in Debian.
#[derive(Clone, Copy, Debug)]
pub struct Container {
    pub jakarta: bool,
    pub jars: &'static str,
    pub for_jsps: &'static str,
}

pub const TOMCAT: Container = Container {
    jakarta: true,
    jars: "tomcat10-embed-core tomcat10-annotations-api",
    for_jsps: "tomcat10-embed-jasper tomcat10-embed-el eclipse-jdt-core",
};
pub const TOMCAT_9: Container = Container {
    jakarta: false,
    jars: "tomcat9-catalina tomcat9-coyote tomcat9-api tomcat9-juli tomcat9-util tomcat9-util-scan \
           tomcat9-servlet-api tomcat9-jaspic-api tomcat9-annotations-api",
    for_jsps: "tomcat9-jasper tomcat9-jasper-el tomcat9-el-api tomcat9-jsp-api eclipse-jdt-core",
};
pub const JETTY: Container = Container {
    jakarta: false,
    jars: "jetty9-server jetty9-http jetty9-io jetty9-util jetty9-xml jetty9-security jetty9-servlet \
           jetty9-webapp servlet-api",
    for_jsps: "jetty9-annotations jetty9-plus jetty9-jndi asm tomcat9-annotations-api jetty9-apache-jsp \
               tomcat9-jasper tomcat9-jasper-el tomcat9-el-api tomcat9-jsp-api tomcat9-juli tomcat9-api \
               tomcat9-util tomcat9-util-scan tomcat9-servlet-api eclipse-jdt-core",
};

impl Container {
    /// A directory with this container in lib/, and the test application as site.war.
    pub fn with_site(self) -> Scratch {
        let scratch = Scratch::new();
        add_jars(&scratch, self.jars);
        scratch.write("site.war", site(self.jakarta));
        scratch
    }
}

pub fn add_jars(scratch: &Scratch, jars: &str) {
    for jar in jars.split_whitespace() {
        scratch.link(&format!("lib/{jar}.jar"), &format!("/usr/share/java/{jar}.jar"));
    }
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// `Probe`, `Annotated` and `Echo`, compiled for one of the two APIs.
pub fn classes(jakarta: bool) -> &'static [Vec<u8>; 3] {
    static COMPILED: [OnceLock<[Vec<u8>; 3]>; 2] = [OnceLock::new(), OnceLock::new()];
    COMPILED[usize::from(jakarta)].get_or_init(|| {
        let (package, jars) = if jakarta { ("jakarta", "tomcat-10.1") } else { ("javax", "tomcat-9") };
        let (scratch, names) = (Scratch::new(), ["Probe", "Annotated", "Echo"]);
        for name in names {
            let source = fs::read_to_string(project(&format!("tests/fixtures/war/{name}.java"))).unwrap();
            scratch.write(&format!("{name}.java"), source.replace("jakarta", package));
        }
        scratch.sh(r#"javac --release 8 -proc:none -cp "$JARS/*" *.java"#).env("JARS", tool(jars)).ok();
        names.map(|name| scratch.bytes(&format!("{name}.class")))
    })
}

fn site(jakarta: bool) -> Vec<u8> {
    let [probe, annotated, _] = classes(jakarta);
    let manifest = "Manifest-Version: 1.0\r\nImplementation-Version: 4.2\r\nMain-Class: Theirs\r\n\
                    Launcher-Agent-Class: Theirs\r\n\r\n";
    zip(&[
        ("META-INF/MANIFEST.MF", manifest.as_bytes()),
        ("WEB-INF/web.xml", [if jakarta { JAKARTA } else { JAVAX }, PROBE, "</web-app>"].concat().as_bytes()),
        ("WEB-INF/classes/Probe.class", probe),
        ("WEB-INF/classes/Annotated.class", annotated),
        ("index.html", b"not the welcome file"),
        ("welcome.html", b"welcome"),
        ("lib/", b""),
        ("lib/caf\u{e9} menu.js", b"menu"),
        ("sum.jsp", b"<%= 40 + 2 %> ${6 * 7}"),
    ])
}
