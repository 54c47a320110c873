//! All that an archive does, it does on the runtime that it carries.

use std::io::{Read, Write};
use std::net::TcpStream;

use super::{TOOLS, java_home, with_image, without_java};
use crate::harness::{Scratch, wait_until};
use crate::heads::{example, tools};

const HEAD: &str = "_JarX_Head: shell\n_JarX_BundledRuntime: jre\n";

#[test]
fn the_example_runs_on_its_own_java() {
    let s = example("bundled-runtime");
    tools(&s, TOOLS);
    without_java(&s, s.run("./which.run")).ok().says("/cache/runtimes-1/");
}

#[test]
fn an_application_that_needs_a_new_jvm_gets_the_bundled_one() {
    let s = with_image();
    s.build(&format!("{HEAD}_JarX_Jar: plain.jar\n_JarX_JvmOptions: -Xmx40m\n\nName: plain.jar\n"));
    assert!(java_home(&s, s.run("./app.jar")).starts_with("cache/runtimes-1/"));
}

#[test]
fn a_war_is_served() {
    let s = Scratch::new();
    tools(&s, TOOLS);
    let modules = "java.desktop,java.instrument,java.management,java.naming,java.security.jgss,java.sql";
    s.run("jlink").args(["--output", "jre", "--add-modules", modules]).ok();
    s.write("index.html", "served").run("zip").args(["site.war", "index.html"]).ok();
    s.build(&format!(
        "{HEAD}_JarX_War: site.war\n_JarX_ClassPath: tomcat/*.jar\n\nName: site.war\n\n\
         Name: tomcat/*10-{{embed-core,annotations-api}}.jar\n_JarX_Source: /usr/share/java\n"
    ));
    let mut server =
        without_java(&s, s.run("./app.jar")).args(["--host", "127.0.0.1", "--port", "0"]).start();
    let address = regex::Regex::new(r"http://(127\.0\.0\.1:\d+)/").unwrap();
    wait_until("it serves", || address.is_match(&server.printed()) || server.has_ended());
    let printed = server.printed();
    let mut connection = TcpStream::connect(&address.captures(&printed).expect(&printed)[1]).unwrap();
    let mut response = String::new();
    connection.write_all(b"GET /index.html HTTP/1.0\r\n\r\n").unwrap();
    connection.read_to_string(&mut response).unwrap();
    assert!(response.ends_with("\r\n\r\nserved"), "{response}");
    server.signal("TERM");
    server.finish().has_status(143);
}

#[test]
fn an_installer_takes_its_answers_and_runs_its_command() {
    let s = with_image();
    s.write("port.txt", "${port}\n").build(&format!(
        "{HEAD}_JarX_Ask_port: \"Port?\"; type=integer; default=80\n_JarX_Run: cat port.txt\n\n\
         Name: port.txt\nContent-Type: text/plain\n_JarX_Template: true\n"
    ));
    without_java(&s, s.run("./app.jar")).args(["--target", "out", "--set", "port=8123"]).ok().says("8123\n");
    assert_eq!(s.text("out/port.txt"), "8123\n");
}
