//! The three real inputs, each a directory with a manifest that JarX reads too.

use std::path::Path;

use crate::measure::Bench;

pub const NAMES: [&str; 3] = ["text", "binary", "jars"];

pub struct Inputs {
    /// Whether the original tool is compiled, in `peer/`.
    pub has_peer: bool,
    pub names: Vec<&'static str>,
}

impl Inputs {
    pub fn prepare(bench: &Bench, jdk: &Path, peer: Option<&Path>) -> Self {
        let quoted = |path: &Path| {
            shell_words::quote(&path.canonicalize().expect("it exists").to_string_lossy()).into_owned()
        };
        if !bench.path("jars.MF").exists() {
            bench.sh(&format!(
                "rm -rf text binary jars; mkdir text binary jars
                 unzip -q {jdk}/lib/src.zip -d text
                 cp -RL {jdk}/lib {jdk}/bin binary; rm binary/lib/src.zip
                 find /usr/share/java -type f -name '*.jar' -size +24k | sort | head -n 150 | xargs cp -t jars",
                jdk = quoted(jdk)
            ));
            for name in NAMES {
                let files = bench.sh(&format!("cd {name}; find . -type f | cut -c 3- | sort"));
                let content_type = if name == "text" { "Content-Type: text/plain\n" } else { "" };
                let sections: String =
                    files.lines().flat_map(|file| ["\nName: ", file, "\n", content_type]).collect();
                let main = "Manifest-Version: 1.0\nMain-Class: org.gjt.cuspy.JarX\n";
                bench.write(&format!("{name}.MF"), &format!("{main}{sections}"));
            }
        }
        if let Some(peer) = peer {
            bench.sh(&format!("javac -nowarn -d peer {}", quoted(peer)));
        }

        println!("{}", bench.sh("java -version 2>&1 | sed -n 2p; nproc; grep -m 1 'model name' /proc/cpuinfo; df --output=fstype ."));
        for name in NAMES {
            let sizes = bench.sh(&format!("find {name} -type f -printf '%s\\n'"));
            let total: f64 = sizes.lines().filter_map(|size| size.parse::<f64>().ok()).sum();
            println!("{name}: {} files, {:.0} MB", sizes.lines().count(), total / 1e6);
        }
        Self { has_peer: peer.is_some(), names: NAMES.into() }
    }
}
