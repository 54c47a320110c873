//! What is measured against what.

use crate::inputs::Inputs;
use crate::measure::{Bench, Contender, contender, table};

/// Builds and unpacks each input with each tool.
pub fn jar(bench: &Bench, inputs: &Inputs) {
    let tools = |input: &str| {
        let (from, to) = (format!("\"$W\"/{input}"), format!("\"$W\"/out/{input}"));
        let mut tools = vec![
            Tool::new(
                "jarx",
                "jar",
                format!("$JARX build {to}.jar {from}.MF -C {from}"),
                format!("java -Xmx64m -jar {to}.jar"),
            ),
            Tool::new("jar", "j", format!("jar cf {to}.j -C {from} ."), format!("jar xf {to}.j")),
            Tool::new(
                "zip",
                "zip",
                format!("cd {from}; rm -f {to}.zip; zip -qr {to}.zip ."),
                format!("unzip -q {to}.zip"),
            ),
            Tool::makeself("makeself", "--gzip", &from, &to),
        ];
        if inputs.has_peer {
            // JarX cannot name its own class from another directory, so it unpacks with it appended.
            let build =
                format!("cd {from}; java -cp \"$W\"/peer 'org.gjt.cuspy.JarX$Build' {to}.x {from}.MF");
            bench.sh(&format!("mkdir -p out; ({build}) 2>/dev/null; cp {to}.x {to}.peer; cd peer; zip -q {to}.peer org/gjt/cuspy/JarX.class"));
            tools.push(Tool::new("JarX", "x", build, format!("java -jar {to}.peer")));
        }
        tools
    };
    compare(bench, inputs, "Building and unpacking a JAR", tools);
}

pub fn sh(bench: &Bench, inputs: &Inputs) {
    compare(bench, inputs, "Building and unpacking a shell script", |input| {
        let (from, to) = (format!("\"$W\"/{input}"), format!("\"$W\"/out/{input}"));
        let build = format!("$JARX pack {from} {to}.sh --format sh");
        vec![
            Tool::new("jarx", "sh", build, format!("sh {to}.sh --quiet")),
            Tool::makeself("makeself --pigz", "--pigz", &from, &to),
        ]
    });
}

struct Tool {
    ending: &'static str,
    build: Contender,
    unpack: Contender,
}

impl Tool {
    fn new(name: &str, ending: &'static str, build: String, unpack: String) -> Self {
        Self { ending, build: contender(name, build), unpack: contender(name, unpack) }
    }

    /// With makeself's own defaults: level 9, checked by MD5 and CRC.
    fn makeself(name: &str, flag: &str, from: &str, to: &str) -> Self {
        let build = format!("makeself --quiet {flag} {from} {to}.run label true");
        Self::new(name, "run", build, format!("sh {to}.run --quiet --noexec --target ."))
    }
}

/// The first tool is ours; each ratio says how many times as long another takes.
fn compare(bench: &Bench, inputs: &Inputs, title: &str, tools: impl Fn(&str) -> Vec<Tool>) {
    table(title, &["input", "tool", "build", "ratio", "memory", "size", "unpack", "ratio"]);
    for input in &inputs.names {
        bench.sh("mkdir -p out");
        bench.warm(input);
        let (mut endings, mut builds, mut unpacks) = (Vec::new(), Vec::new(), Vec::new());
        for tool in tools(input) {
            endings.push(tool.ending);
            builds.push(tool.build);
            unpacks.push(tool.unpack);
        }
        let (built, unpacked) = (bench.race(&builds, bench.rounds), bench.race(&unpacks, bench.rounds));
        for (i, tool) in builds.iter().enumerate() {
            println!(
                "| {input} | {} | {:.2} s | {:.1}x | {:.0} MB | {:.2} MB | {:.2} s | {:.1}x |",
                tool.name,
                built[i].seconds,
                built[i].seconds / built[0].seconds,
                built[i].megabytes,
                bench.megabytes(&format!("out/{input}.{}", endings[i])),
                unpacked[i].seconds,
                unpacked[i].seconds / unpacked[0].seconds,
            );
        }
    }
}

/// Prints each contender's time, and how it compares with the first.
fn relative(bench: &Bench, title: &str, contenders: &[Contender], rounds: usize) {
    table(title, &["", "time", "ratio"]);
    let measured = bench.race(contenders, rounds);
    for (contender, own) in contenders.iter().zip(&measured) {
        println!(
            "| {} | {:.0} ms | {:.2}x |",
            contender.name,
            own.seconds * 1e3,
            own.seconds / measured[0].seconds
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
            let (input, heap) = if manifest.contains("text") { ("text", 128) } else { ("usual.bin", 64) };
            bench.warm(input);
            let rounds = if factor > 1.0 { bench.rounds.div_ceil(3) } else { bench.rounds };
            let built = bench.race(
                &[contender("", "cd \"$W\"; rm -f out/scale.jar; $JARX build out/scale.jar scale.MF")],
                rounds,
            )[0];
            let unpacked = bench
                .race(&[contender("", format!("java -Xmx{heap}m -jar \"$W\"/out/scale.jar"))], rounds)[0];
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
