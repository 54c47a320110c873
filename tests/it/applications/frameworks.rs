//! Small applications on Spring Boot, Quarkus and JavaFX, as their own tools build them.

use super::*;

#[track_caller]
fn boot(file: &str, arguments: &str) -> Outcome {
    let scratch = with(&format!("projects/{file}"));
    assert_eq!(pack(&scratch, file), "");
    same(&scratch, &format!("java -jar {file}"), &format!("once --greeting=Hi {arguments}")).has_status(3)
}

#[test]
fn spring_boot_2_starts_from_a_jar_and_from_a_war() {
    for file in ["boot-2-jar.jar", "boot-2-war.war"] {
        boot(file, "").says("Hi from Spring Boot 2.");
    }
}

#[test]
fn spring_boot_3_starts_from_a_jar_and_serves_from_a_war() {
    boot("boot-3-jar.jar", "--spring.main.web-application-type=none").says("Hi from Spring Boot 3.");
    boot("boot-3-war.war", "--server.port=0").says("A page from the JAR");
}

#[test]
fn a_start_cache_for_spring_boot_wants_its_libraries_laid_out() {
    let scratch = with("projects/boot-3-jar.jar");
    let pack =
        |path| scratch.jarx(&format!("pack {path} app.jar --launch --attribute '_JarX_StartCache: true'"));
    pack("boot-3-jar.jar").ok().says("warning: the start cache cannot hold").says("-Djarmode=tools");
    scratch.java("-Djarmode=tools -jar boot-3-jar.jar extract --destination laid-out").ok();
    assert!(!pack("laid-out").ok().stderr.contains("warning"));
    scratch.java("-jar app.jar once --spring.main.web-application-type=none").fails(3).says("Spring Boot 3.");
}

#[test]
fn spring_boot_4_starts_from_a_jar_and_from_a_war() {
    for file in ["boot-4-jar.jar", "boot-4-war.war"] {
        boot(file, "").says("Hi from Spring Boot 4.");
    }
}

#[test]
fn quarkus_is_taken_whole_from_its_directory_or_from_its_jar() {
    let scratch = with("projects/quarkus-app");
    assert_eq!(pack(&scratch, "quarkus-app/quarkus-run.jar"), "");
    let from_jar = scratch.bytes("app.jar");
    assert_eq!(pack(&scratch, "quarkus-app"), "");
    assert!(scratch.bytes("app.jar") == from_jar);
    let own = "java -jar quarkus-app/quarkus-run.jar";
    same(&scratch, own, "a 'b c'").has_status(3).says("Hello from Quarkus to a, b c");
}

const WINDOW: &str = r#"public class Window extends javafx.application.Application {
    public void start(javafx.stage.Stage stage) {
        stage.setScene(new javafx.scene.Scene(new javafx.scene.Group(), 40, 30));
        stage.show();
        System.out.println(stage.getClass().getModule() + " shows " + getParameters().getRaw());
        javafx.application.Platform.exit();
    }
}"#;

#[test]
fn javafx_goes_onto_the_module_path_with_the_libraries_of_the_recipients_system() {
    let scratch = with("projects/javafx");
    scratch.write("Window.java", WINDOW).mkdir("app/lib");
    scratch.sh("javac -cp 'javafx/*' Window.java && jar cfe app/window.jar Window Window.class").ok();
    scratch.jarx("pack app/window.jar app.jar --launch").fails(1).says("JavaFX is not among its JARs");
    scratch.sh("cp javafx/*linux.jar app/lib").ok();
    assert!(pack(&scratch, "app/window.jar").contains("JavaFX is there for linux alone"));

    scratch.sh("cp javafx/* app/lib").ok();
    let settings = "-Djavafx.cachedir=natives -Dprism.order=sw";
    assert_eq!(pack(&scratch, &format!("app/window.jar --attribute '_JarX_JvmOptions: {settings}'")), "");
    let modules = "-p $(ls javafx/*linux.jar | paste -sd:) --add-modules javafx.graphics";
    let own = format!("xvfb-run -a java {settings} {modules} -jar app/window.jar");
    agree(&scratch, &own, "xvfb-run -a java -jar app.jar", "a")
        .has_status(0)
        .says("module javafx.graphics shows [a]");
    let natives = || scratch.names("cache").into_iter().filter(|name| name.contains("javafx-graphics"));
    assert!(natives().count() == 1 && natives().all(|name| name.ends_with("-linux.jar")));
}
