//! A slip in Java's use of a key stops the Rust build.

use super::java::Source;
use super::keys;

const KEYS: &str = r#"/** A "comment"; with { signs. */
    @Key.Text String TITLE = "title; \"quoted\"";
    // Another.
    @Key.List @Key.PerSystem String WORDS = "words";"#;

fn generate(members: &str, statement: &str) -> Result<String, String> {
    let source = |name: &str, text| Source {
        path: format!("{name}.java").into(),
        package: "shop".into(),
        name: name.into(),
        text,
    };
    keys::constants(&[
        source("ShopKeys", format!("package jarx.shop;\npublic interface ShopKeys {{\n{members}\n}}\n")),
        source("Shop", format!("class Shop {{ void open() {{ {statement}; }} }}")),
    ])
}

#[test]
fn a_key_becomes_a_constant_of_its_type_in_its_package_s_module() {
    let code = generate(KEYS, "archive.has(ShopKeys.TITLE); archive.list(Key.forThisSystem(ShopKeys.WORDS))")
        .unwrap();
    for part in
        ["mod shop {", r#"TITLE: Key<Text> = Key::new("title; \"quoted\"");"#, "WORDS: PerSystem<List> = "]
    {
        assert!(code.contains(part), "{code}");
    }
}

#[test]
fn a_key_that_is_read_in_the_wrong_way_is_refused() {
    for (statement, message) in [
        ("archive.list(ShopKeys.TITLE)", "ShopKeys.TITLE is read by text(ShopKeys.TITLE)"),
        ("archive.has(ShopKeys.WORDS)", "ShopKeys.WORDS is read by list(Key.forThisSystem(ShopKeys.WORDS))"),
        ("archive.text(\"title\")", "define \"title\" in the package's interface of keys"),
    ] {
        assert_eq!(generate(KEYS, statement), Err(format!("Shop.java: {message}")));
    }
}

#[test]
fn a_key_that_is_badly_defined_is_refused() {
    for (member, message) in [
        ("String MORE = \"more\";", "MORE needs a type"),
        ("@Key.Flag String MORE = \"words\";", "another key is spelled \"words\""),
        ("@Key.Flag String MORE = WORDS + \"2\";", "is not a constant with one literal"),
    ] {
        let error = generate(&format!("{KEYS}\n{member}"), "").unwrap_err();
        assert!(error.starts_with("ShopKeys.java: ") && error.contains(message), "{error}");
    }
}
