//! Builds and unpacks each input with jarx and with its peers.

use crate::inputs::Inputs;
use crate::measure::{Bench, Contender, Medium, contender, table};

pub fn jar(bench: &Bench, inputs: &Inputs) {
    compare(bench, inputs, "A JAR", |from, to| {
        let ours = |name, ending, flags| {
            let build = format!("$JARX build {to}.{ending} {from}.MF -C {from} {flags}");
            Tool::new(name, ending, build, format!("java -Xmx64m -jar {to}.{ending}"))
        };
        let mut tools = vec![
            ours("jarx", "jar", ""),
            ours("jarx --level 2", "two", "--level 2"),
            ours("jarx --solid", "solid", "--solid"),
            ours("jarx --compress xz", "xz", "--compress xz"),
            Tool::new("jar", "j", format!("jar cf {to}.j -C {from} ."), format!("jar xf {to}.j")),
            Tool::new("7z (zip)", "zip", format!("7z a -tzip {to}.zip {from}/."), format!("7z x {to}.zip")),
            Tool::new(
                "tar + zstd",
                "zst",
                format!("tar c -C {from} . | zstd -q -T0 -o {to}.zst"),
                format!("zstd -dc {to}.zst | tar x"),
            ),
        ];
        if inputs.has_peer {
            // JarX cannot name its own class from another directory, so it unpacks with it appended.
            let build =
                format!("cd {from}; java -cp \"$W\"/peer 'org.gjt.cuspy.JarX$Build' {to}.x {from}.MF");
            bench.sh(&format!("({build}) 2>/dev/null; mv {to}.x {to}.peer; cd peer; zip -q {to}.peer org/gjt/cuspy/JarX.class"));
            tools.push(Tool::new("JarX", "x", build, format!("java -jar {to}.peer")));
        }
        tools
    });
}

pub fn sh(bench: &Bench, inputs: &Inputs) {
    compare(bench, inputs, "A shell archive", |from, to| {
        vec![
            Tool::new(
                "jarx",
                "sh",
                format!("$JARX pack {from} {to}.sh --format sh"),
                format!("sh {to}.sh --quiet"),
            ),
            // With makeself's own defaults: level 9, checked by MD5 and CRC.
            Tool::new(
                "makeself --pigz",
                "run",
                format!("makeself --quiet --pigz {from} {to}.run label true"),
                format!("sh {to}.run --quiet --noexec --target ."),
            ),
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
        let build = contender(name, format!("rm -f {ARCHIVE}.{ending}; {build}"));
        Self { ending, build, unpack: contender(name, unpack) }
    }
}

/// Without its ending.
const ARCHIVE: &str = r#""$M"/archive"#;

/// `tools` gets the input's directory and the archive's name. Each ratio is to the first tool's.
fn compare(bench: &Bench, inputs: &Inputs, title: &str, tools: impl Fn(&str, &str) -> Vec<Tool>) {
    table(title, &["input", "tool", "MB", "build", "ratio", "memory", "unpack", "ratio", "to disk", "ratio"]);
    for input in &inputs.names {
        bench.warm(input);
        let (mut endings, mut builds, mut unpacks) = (Vec::new(), Vec::new(), Vec::new());
        for tool in tools(&format!("\"$W\"/{input}"), ARCHIVE) {
            endings.push(tool.ending);
            builds.push(tool.build);
            unpacks.push(tool.unpack);
        }
        let built = bench.race(&builds, bench.rounds.min(3), Medium::Memory);
        let [in_memory, on_disk] =
            [Medium::Memory, Medium::Disk].map(|it| bench.race(&unpacks, bench.rounds, it));
        for (i, Contender { name, .. }) in builds.iter().enumerate() {
            let size = bench.sh(&format!("wc -c < {ARCHIVE}.{}", endings[i]));
            println!(
                "| {input} | {name} | {:.1} | {} | {:.0} MB | {} | {} |",
                size.trim().parse::<f64>().expect("wc prints a number") / 1e6,
                built[i].beside(&built[0]),
                built[i].megabytes,
                in_memory[i].beside(&in_memory[0]),
                on_disk[i].beside(&on_disk[0]),
            );
        }
        bench.sh(&format!("rm {ARCHIVE}.*"));
    }
}
