use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use tempfile::TempDir;

use super::*;

/// Each leaves in `$x` what then goes to Java.
const IDIOMS: &[&str] = &[
    r#"x="a  b" y='$x'; x="$x $y \$ \a""#,
    r#"v=/a/b.c.d; x="${v%/*} ${v##*/} ${v#*.} ${v%%.*} ${v%"${v##*/}"}""#,
    r#"e=; x="${e:-1} ${e-2} ${u-3} ${e:+4} ${e+5} ${u:=6 7} $u ${w:-"8 9"}""#,
    r#"x=`dirname "\`dirname /a/b/c\`"`$(basename /d/e.sh .sh)$(dirname f)"#,
    r#"cd "$(dirname "$0")/.." && for j in lib/*.jar lib/*.zip; do x=$x,$j; done; cd /"#,
    r#"h=$(cd "${0%/*}/../lib" >/dev/null && pwd -P); x=$(ls "$h"/b*.jar | head -1); x=${x##*/}"#,
    r#"case $(uname) in (CYG*|MINGW*) x=1;; [!0-9]inu?|Darwin) x=2;; *) x=3; esac"#,
    r#"if [ -z "$u" -a ! -d /nowhere ] && ! false; then x=1; elif true; then x=2; else x=3; fi"#,
    r#"[ 10 -gt 9 ] || x=no; test a != a && x=no || x=${x}yes"#,
    r#"f() { local x=in; y=$1$#; return 1; y=late; }; x=out; f a b || x=$x$y"#,
    r#"for i in 1 2 3 4; do [ $i = 2 ] && continue; [ $i = 4 ] && break; x=$x$i; done"#,
    r#"o='"a b" c'; f() { eval "set -- $o"; x="$#:$1"; shift; x=$x$*; }; f"#,
    r#"x=$(printf '%s\n' '"a b" "c$"' | xargs -n1 | sed ' s~[^-[:alnum:]]~\\&~g; ' | tr '\n' ' ')"#,
    r#". "${0%/*}/../conf/env"; while read -r l; do x="$x+$l"; done <"${0%/*}/../conf/options""#,
    "cat >/dev/null <<-'END' # it's\n\tfi ) `\n\tEND\nx=a\\\nb#c",
    r#"(x=sub; exit 3) || x=${x}main$?; { y=1; } 2>&1; x=${x%?}$y"#,
    r#"function f { [[ $1 == a* && ! -z $1 || $1 =~ ^(b|c)$ ]]; }; f ab && f c && ! f d && x=ok"#,
    r#"a=(1 "2 3"); a+=(4); for e in "${a[@]}"; do x+="<$e>"; done; x+=$(basename "${BASH_SOURCE[0]}")"#,
    r#"x=$(expr 'a -> b/c' : '.*-> \(.*\)$')$(expr abc : 'a.')$(expr x : y)$(expr z); expr / : '/.*' >/dev/null || x="#,
    r#"x=$(echo 'a+/b(1)/' | sed -e 's/\/$//' | sed 's,\([a-z]\)+,<\1\&&>,g' | grep -v '^#' | grep '(1)')"#,
    r#"IFS=:; p=a:b; for e in $p; do x="$x<$e>"; done; unset IFS"#,
];

fn distribution(script: &str) -> TempDir {
    let home = TempDir::new().unwrap();
    let java = "#!/bin/sh\nprintf '%s\\n' \"$@\"";
    let others = [("lib/a.jar", ""), ("lib/b.jar", ""), ("conf/env", "x=env"), ("conf/options", "1\n 2 3\n")];
    for (name, content) in [("bin/tool", script), ("path/java", java)].into_iter().chain(others) {
        let path = home.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    }
    home
}

fn line(script: &str) -> Result<CommandLine, String> {
    read(distribution(script).path(), "bin/tool", "Linux")
}

#[test]
fn words_come_out_as_bash_makes_them() {
    for idiom in IDIOMS {
        let home = distribution(&format!("{idiom}\njava Main \"$x\" $x '' \"$@\""));
        let mut bash = Command::new("bash");
        bash.arg(home.path().join("bin/tool")).env_clear();
        let output =
            bash.env("PATH", format!("{}/path:/usr/bin:/bin", home.path().display())).output().unwrap();
        let expected = String::from_utf8(output.stdout).unwrap();
        let found = read(home.path(), "bin/tool", "Linux").unwrap();
        assert_eq!(found.arguments, Vec::from_iter(expected.lines().skip(1)), "{idiom}\n{found:?}");
        assert_ne!(found.arguments[0], "", "{idiom}");
    }
}

#[test]
fn only_what_depends_on_a_program_is_unknown() {
    let found = line(
        r#"opts=-Xss1m; v=$(java -version 2>&1 | cut -c9-); files=$(ulimit -n) || exit
        if [ "$v" -ge 9 ]; then opts="$opts -Dnew"; fi
        exec java $opts -ea -Duser=$USER -Dlog=$HOME/log Main "$@""#,
    );
    let found = found.unwrap();
    assert_eq!(found.options, ["-Xss1m", "-ea", "-Duser=${env:USER}", "-Dlog=${home}/log"]);
    let unknown: Vec<&str> = found.unknown.iter().map(|(_, text)| &**text).collect();
    assert_eq!(unknown, [r#"<-Dnew, if [ "$v" -ge 9 ]>"#]);
}

#[test]
fn a_script_without_one_clear_call_is_refused_with_the_cause() {
    for (script, cause) in [
        ("if pgrep x; then java A \"$@\"; else java B \"$@\"; fi", "may run `java A $@` or `java B $@`"),
        ("java $(cat /etc/main) \"$@\"", "runs `java $(cat /etc/main) $@`"),
        (". /usr/lib/wrappers; run_java A", "relies on /usr/lib/wrappers"),
        ("java -jar gone.jar", "starts gone.jar"),
        ("true\nif true; then java A", "line 2"),
        ("while true; do :; done", "limit of"),
        ("f() { f; }; f", "limit of"),
        ("x=a; while :; do x=$x$x; eval 'eval :'; done", "limit of"),
        ("\"$0\"", "limit of"),
        (&"(".repeat(100_000), "line 1"),
        (&"\"${a:-".repeat(100_000), "line 1"),
    ] {
        let refusal = line(script).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn the_place_where_it_is_installed_becomes_the_archives_own() {
    let home = distribution("");
    let script = format!("java -Da={0}/lib -Db={0}-data -Dc=/var{0} Main", home.path().display());
    fs::write(home.path().join("bin/tool"), script).unwrap();
    let options = read(home.path(), "bin/tool", "Linux").unwrap().options;
    assert_eq!(options.iter().map(|option| option.contains(APP)).collect::<Vec<_>>(), [true, false, false]);
}

#[test]
fn a_script_means_the_same_with_a_bom_and_crlf() {
    assert_eq!(line("\u{feff}#!/bin/sh\r\nx=-ea\r\njava $x \\\r\n Main\r\n").unwrap().options, ["-ea"]);
}

#[test]
fn no_mangled_script_causes_a_panic() {
    let (mut random, home) = (fastrand::Rng::with_seed(1), distribution(""));
    for _ in 0..2000 {
        let mut text: Vec<char> = IDIOMS[random.usize(..IDIOMS.len())].chars().collect();
        for _ in 0..random.usize(1..4) {
            let position = random.usize(..text.len());
            text[position] =
                random.choice("é \n$\\'\"`(){}[]<>|&;*#%=-!".chars().collect::<Vec<_>>()).unwrap();
        }
        fs::write(home.path().join("bin/tool"), String::from_iter(text) + "\njava Main $x").unwrap();
        if let Ok(found) = read(home.path(), "bin/tool", "Linux") {
            assert_eq!(found.start, Start::Class("Main".to_owned()));
        }
    }
}
