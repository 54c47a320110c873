//! jarx beside itself: what a feature or a size costs.

use crate::measure::{Bench, Contender, Medium, contender, table};

/// Prints each contender's time, and how it compares with the first.
fn relative(bench: &Bench, title: &str, contenders: &[Contender], rounds: usize) {
    table(title, &["", "seconds", "ratio"]);
    let measured = bench.race(contenders, rounds, Medium::Memory);
    for (contender, own) in contenders.iter().zip(&measured) {
        println!("| {} | {} |", contender.name, own.beside(&measured[0]));
    }
}

/// On Maven's own `lib/`, which `scripts/install-test-tools apps` fetches.
pub fn repack(bench: &Bench) {
    bench.sh(r#"mkdir -p out maven; tools=${XDG_CACHE_HOME:-$HOME/.cache}/jarx-tests
        tar xzf "$tools"/applications/apache-maven-*.tar.gz -C maven --strip-components 1"#);
    table("Repacking", &["", "MB", "ratio", "unpack", "ratio"]);
    let variants =
        [("ordinary", false, ""), ("xz", false, "--compress xz"), ("xz, repacked", true, "--compress xz")];
    let mut contenders = Vec::new();
    for (i, (name, repack, flags)) in variants.into_iter().enumerate() {
        bench.write("maven.MF", &format!("Name: lib/*.jar\n_JarX_Repack: {repack}\n"));
        bench.sh(&format!("$JARX build out/maven-{i}.jar maven.MF -C maven {flags}"));
        contenders.push(contender(name, format!("java -Xmx64m -jar \"$W\"/out/maven-{i}.jar")));
    }
    let measured = bench.race(&contenders, bench.rounds, Medium::Memory);
    let size = |i: usize| bench.megabytes(&format!("out/maven-{i}.jar"));
    for (i, Contender { name, .. }) in contenders.iter().enumerate() {
        println!(
            "| {name} | {:.2} | {:.2} | {} |",
            size(i),
            size(i) / size(0),
            measured[i].beside(&measured[0])
        );
    }
}

pub fn resolve(bench: &Bench) {
    let script = r#"
        let parts = captures(storedPath, "^(java|jdk)\\.([^/]+)/(.*)$");
        if parts != () { computedPath = join(join(parts[1], parts[2]), parts[3]); }"#;
    bench.write("resolver.rhai", script);
    bench.sh("mkdir -p out; $JARX build out/plain.jar text.MF -C text
         sed '1a _JarX_PathResolverFile: ../resolver.rhai' text.MF > resolved.MF
         $JARX build out/resolved.jar resolved.MF -C text");
    let unpack = |name: &str, jar: &str| contender(name, format!("java -Xmx64m -jar \"$W\"/out/{jar}.jar"));
    let contenders =
        [unpack("without a resolver", "plain"), unpack("with a pattern for each entry", "resolved")];
    relative(bench, "Unpacking text with a resolver", &contenders, 2 * bench.rounds + 1);
}

pub fn launch(bench: &Bench) {
    const MAIN: &str = "com.puppycrawl.tools.checkstyle.Main";
    const JARS: &str = "checkstyle antlr antlr4-runtime commons-beanutils commons-collections3 commons-logging guava \
                        picocli reflections Saxon-HE";
    bench.write("Sample.java", "/** A sample. */\npublic final class Sample {}\n");
    let manifest = format!("_JarX_MainClass: {MAIN}\n_JarX_ClassPath: lib/*.jar\n\nName: lib/*.jar\n");
    bench.write("small.MF", &manifest);
    bench.write("large.MF", &format!("{manifest}\nName: binary/**\n"));
    bench.sh(&format!("mkdir -p out lib; for jar in {JARS}; do cp /usr/share/java/$jar.jar lib; done"));

    let arguments = "-c /google_checks.xml \"$W\"/Sample.java";
    let mut contenders = vec![contender("`java -cp`", format!("java -cp \"$W/lib/*\" {MAIN} {arguments}"))];
    for size in ["small", "large"] {
        let start = format!("java -jar \"$W\"/out/{size}.jar {arguments}");
        bench.sh(&format!("$JARX build out/{size}.jar {size}.MF; {start}"));
        contenders
            .push(contender(&format!("jarx, {:.0} MB", bench.megabytes(&format!("out/{size}.jar"))), start));
    }
    relative(bench, "A warm start of checkstyle on one file", &contenders, 4 * bench.rounds + 1);
}

/// Each large case has ten or twenty times as much of the same data as its usual case.
pub fn scale(bench: &Bench) {
    bench.sh("mkdir -p out; [ -f usual.bin ] || find binary -type f | sort | xargs cat > usual.bin");
    let copies = (5000.0 / bench.megabytes("usual.bin")).ceil();
    bench.sh(&format!("[ -f large.bin ] || for i in $(seq {copies}); do cat usual.bin; done > large.bin"));
    let trees = |count: usize| {
        let tree = |i| format!("\nName: {i}/**/*.java\n_JarX_Source: text\nContent-Type: text/plain\n");
        (0..count).map(tree).collect::<String>()
    };
    let gigabytes = |name| format!("one file of {:.2} GB", bench.megabytes(name) / 1e3);
    let entries: usize =
        bench.sh("find text -name '*.java' | wc -l").trim().parse().expect("wc prints a number");
    let cases = [
        ([format!("{entries} entries"), format!("{} entries", 10 * entries)], [trees(1), trees(10)], 10.0),
        (
            ["usual.bin", "large.bin"].map(gigabytes),
            ["usual", "large"].map(|it| format!("\nName: {it}.bin\n")),
            copies,
        ),
    ];

    table("Scale", &["input", "build", "per unit", "memory", "unpack", "per unit", "memory"]);
    for ([usual_name, large_name], [usual, large], factor) in cases {
        let headed = format!("_JarX_Head: shell\n{large}");
        let variants = [
            (usual_name, usual, 1.0),
            (large_name.clone(), large, factor),
            (large_name + ", shell head", headed, factor),
        ];
        let mut first = None;
        for (name, manifest, factor) in variants {
            bench.write("scale.MF", &manifest);
            bench.warm(if manifest.contains("text") { "text" } else { "usual.bin" });
            let rounds = if factor > 1.0 { bench.rounds.div_ceil(3) } else { bench.rounds };
            let built = bench.race(
                &[contender("", "cd \"$W\"; rm -f out/scale.jar; $JARX build out/scale.jar scale.MF")],
                rounds,
                Medium::Disk,
            )[0];
            let unpacked =
                bench.race(&[contender("", "java -Xmx64m -jar \"$W\"/out/scale.jar")], rounds, Medium::Disk)
                    [0];
            bench.sh("$JARX verify out/scale.jar; unzip -l out/scale.jar >/dev/null");
            let (usual_build, usual_unpack) = *first.get_or_insert((built.seconds, unpacked.seconds));
            println!(
                "| {name} | {:.1} s | {:.2}x | {:.0} MB | {:.1} s | {:.2}x | {:.0} MB |",
                built.seconds,
                built.seconds / factor / usual_build,
                built.megabytes,
                unpacked.seconds,
                unpacked.seconds / factor / usual_unpack,
                unpacked.megabytes,
            );
        }
    }
    bench.sh("rm large.bin out/scale.jar");
}
