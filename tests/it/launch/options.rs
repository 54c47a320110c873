//! The user's options, and the variables in the author's.

use std::net::TcpListener;

use super::*;
use crate::harness::java;

const AUTHORS: &str = "_JarX_JvmOptions: -Xms100m -Xmx200m -Xss2m -XX:+UseG1GC -Dwho=author";

fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

fn with_agent(more: &str) -> Scratch {
    let scratch = application(more);
    scratch.write("agent.jar", jar("Premain-Class: probe.Agent", probe_classes()));
    scratch
}

#[test]
fn the_users_options_win_however_they_are_given() {
    let scratch = application(&format!("{AUTHORS}\n_JarX_Head: shell\n_JarX_OptionsFile: app.options"));
    let (users, questions) = ("-Xmx48m -XX:+UseSerialGC -Dwho=user", ["heap", "property", "who"]);
    let by_jar = || scratch.run(java(17)).args(["-jar", "app.jar"]).args(questions);
    let by_head = || scratch.run("./app.jar").args(questions);
    assert_eq!(answers(by_head()), ["large", "author"]);
    for name in ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "JARX_JVM_OPTIONS"] {
        assert_eq!(answers(by_jar().env(name, users)), ["small", "user"], "{name}");
        assert_eq!(answers(by_head().env(name, users)), ["small", "user"], "{name}");
    }
    assert_eq!(answers(by_head().env("JAVA_OPTS", users)), ["small", "user"]);

    scratch.write("app.options", users.replace(' ', "\n"));
    assert_eq!(answers(by_jar()), ["small", "user"]);
    assert_eq!(answers(by_head()), ["small", "user"]);
    assert_eq!(answers(by_head().env("JAVA_TOOL_OPTIONS", "-XX:+UseParallelGC -Dwho=now")), ["small", "now"]);
    scratch.write("app.options", users.replace(' ', "\n").replace("user", "same"));
    assert_eq!(answers(by_head()), ["small", "same"]);
}

#[test]
fn an_options_file_may_be_saved_as_editors_save_it() {
    let scratch = application("_JarX_OptionsFile: app.options");
    assert_eq!(answers(start(&scratch, "jvm")), ["same"]);
    let text = "\u{feff}# Mine\r\n\r\n  -Dx=é 'b' \r\n--add-opens java.base/java.lang=ALL-UNNAMED";
    for bytes in [text.into(), text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()] {
        assert_eq!(
            answers(start(scratch.write("app.options", bytes), "property x open")),
            ["é 'b'", "opened"]
        );
    }
    start(scratch.write("app.options", b"-Dx=\xe9"), "").fails(1).says("app.options is not UTF-8");
    start(scratch.write("app.options", "\nXmx1g"), "")
        .fails(1)
        .says("app.options:2: Xmx1g is not a JVM option");
    scratch.write("app.options", "-Xmx1g").chmod("app.options", 0o666);
    start(&scratch, "").fails(1).says("which another user can write");
    scratch.building(&manifest("_JarX_OptionsFile: ../x")).fails(1).says("a name without a directory");
}

#[test]
fn variables_name_java_the_home_and_the_environment_of_each_start() {
    let scratch = application(
        "_JarX_Head: shell\n_JarX_JvmOptions: -Dv=<${env:V}>\n_JarX_Environment: W=${env:V}d a.b=${env:V}\n\
         _JarX_Arguments: property v env W env a.b echo ${java} ${home} ${env:UNSET}",
    );
    for value in ["secret", "it's \"$(touch hit)\" ${env:V}"] {
        let paths = format!("<{}></home><>", java(17).display());
        for run in [start(&scratch, ""), scratch.run("./app.jar")] {
            let found = answers(run.env("V", value).env("HOME", "/home"));
            assert_eq!(found, [&format!("<{value}>"), &format!("{value}d"), value, &paths]);
        }
    }
    assert_eq!(scratch.names("cache/starts-1").len(), 1);
    scratch.sh("! grep -r secret cache/starts-1 && [ ! -e hit ]").ok();
}

#[test]
fn through_a_head_an_agent_starts_once_and_in_the_applications_jvm() {
    for more in [BOTH_JVMS[1].1, "_JarX_RestartStatus: 75"] {
        let scratch = with_agent(&format!("_JarX_Head: shell\n{more}"));
        for name in ["JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"] {
            let agent = format!("-javaagent:agent.jar={}", free_port());
            let found = answers(scratch.run("./app.jar").args(["options", "env", name]).env(name, &agent));
            assert!(found.len() == 3 && found[0] == "agent" && found[1].contains(&agent), "{found:?}");
            assert_eq!(found[2], agent);
        }
    }
}

#[test]
fn the_application_stays_with_an_agent_that_has_started_if_it_can() {
    let scratch = with_agent("_JarX_JvmOptions: -Xmx48m -Dx=1");
    let outcome = start(&scratch, "jvm property x").env("JAVA_TOOL_OPTIONS", "-javaagent:agent.jar").ok();
    assert_eq!(outcome.says("runs without -Xmx48m").says("JARX_JVM_OPTIONS").stdout, "agent\nsame\n1\n");
}

#[test]
fn a_port_that_the_launchers_jvm_holds_does_not_stop_the_application() {
    let scratch = with_agent(BOTH_JVMS[1].1);
    let debugger = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,quiet=y,address=127.0.0.1:";
    scratch.java(&format!("{debugger}{} -jar app.jar jvm", free_port())).ok().says("has taken the port");
    let options = format!("-javaagent:agent.jar={} -Dx='a \"b'", free_port());
    let outcome = start(&scratch, "jvm property x").env("JAVA_TOOL_OPTIONS", options).ok();
    assert_eq!(outcome.says("put it in JARX_JVM_OPTIONS").stdout, "agent\nnew\na \"b\n");

    let outcome = scratch.java("-javaagent:agent.jar -jar app.jar jvm").ok();
    assert_eq!(outcome.says("and again in the application's").stdout, "agent\nagent\nnew\n");
}

#[test]
fn the_users_class_data_is_honoured_or_named_as_ignored() {
    let scratch = application("_JarX_Head: shell\n_JarX_StartCache: true");
    let head = |options: &str| scratch.run("./app.jar").arg("service").env("JAVA_OPTS", options).ok();
    head("-XX:ArchiveClassesAtExit=own.jsa");
    head("-XX:SharedArchiveFile=own.jsa -Xlog:class+load").says("probe.Library source: shared objects file");
    let outcome = scratch.java("-XX:SharedArchiveFile=own.jsa -jar app.jar jvm").ok().says("same\n");
    outcome.says("-XX:SharedArchiveFile=own.jsa is ignored for the application's classes");
}

/// HotSpot plays the part: it is given the list that OpenJ9 reports.
#[test]
fn what_openj9_lists_of_its_own_does_not_count_as_the_users() {
    let scratch = application("_JarX_JvmOptions: -Djava.library.path=/authors");
    let listed = format!(
        "-XX:+IgnoreUnrecognizedVMOptions -Xoptionsfile=/j9/lib/options.default -Xlockword:mode=default \
         -Xjcl:jclse29 -Dcom.ibm.oti.vm.bootstrap.library.path=/j9/lib -Djava.library.path=/j9/lib \
         -Duser.dir={} -Dmine=1 -Dsun.java.launcher.pid=1",
        scratch.path("").display()
    );
    let found = answers(scratch.java(&format!("{listed} -jar app.jar options")));
    assert!(found[0].starts_with("[-Djava.library.path=/authors, -Dmine=1, -Djarx.app="), "{found:?}");
}

/// From Java 26 on, a program that writes a final field gets a warning.
#[test]
fn the_field_that_the_launcher_writes_is_not_final_and_a_jars_permission_is_kept() {
    let scratch = sources("Enable-Final-Field-Mutation: ALL-UNNAMED");
    scratch.build("_JarX_Jar: probe.jar\n_JarX_ClassPath: lib/*\n\nName: probe.jar\n\nName: lib/*");
    let found = answers(scratch.java_at(&java(25), "-jar app.jar jvm final-path"));
    assert_eq!(found, ["same", "false"]);
    scratch.sh("unzip -p app.jar META-INF/MANIFEST.MF").ok().says("Enable-Final-Field-Mutation: ALL-UNNAMED");

    scratch.write("next/bin/java", "#!/bin/sh\necho \"$@\"\n").chmod("next/bin/java", 0o755);
    scratch.write("next/release", "JAVA_VERSION=\"26\"\n");
    scratch.build("_JarX_Jar: probe.jar\n_JarX_ClassPath: lib/*\n_JarX_JavaVersion: 26\n\nName: probe.jar\n\nName: lib/*");
    let outcome = start(&scratch, "").env("JAVA_HOME", scratch.path("next")).ok();
    outcome.says("--enable-final-field-mutation=ALL-UNNAMED");
}
