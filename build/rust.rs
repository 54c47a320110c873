//! Spells Rust.

use std::collections::BTreeMap;

/// Items, by the module that they go into. Those of the empty name stand outside all modules.
#[derive(Default)]
pub struct Modules(BTreeMap<String, String>);

impl Modules {
    pub fn add(&mut self, module: &str, item: &str) {
        self.0.entry(module.replace('.', "_")).or_default().extend([item, "\n"]);
    }

    pub fn into_code(self) -> String {
        let code = |(name, items): (String, String)| match &*name {
            "" => items,
            _ => format!("pub(crate) mod {name} {{\nuse super::*;\n{items}}}\n"),
        };
        self.0.into_iter().map(code).collect()
    }
}

/// `WindowsNames` becomes `WINDOWS_NAMES`.
pub fn constant_name(class: &str) -> String {
    let mut name = String::new();
    for c in class.chars() {
        if c.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(c.to_ascii_uppercase());
    }
    name
}

/// `SHIFT_LEFT` becomes `ShiftLeft`.
pub fn variant_name(constant: &str) -> String {
    let letters = constant.split('_').flat_map(|word| word.chars().enumerate());
    letters.map(|(at, c)| if at == 0 { c } else { c.to_ascii_lowercase() }).collect()
}
