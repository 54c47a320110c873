//! The compiled Java runtime, and which of its classes a set of steps needs.

use memchr::memmem;

pub(crate) struct Class {
    /// With slashes, and without `.class`.
    pub name: &'static str,
    pub bytes: &'static [u8],
}

pub(crate) static ALL: &[Class] = include!(concat!(env!("OUT_DIR"), "/classes.rs"));

/// The name under which the JVM loads `class`, which is named as in the source, without `jarx.`.
pub(crate) fn loaded_name(class: &str) -> String {
    format!("META-INF.jarx.{class}")
}

/// The named classes and all that they refer to, in a fixed order.
pub(crate) fn needed_by(roots: &[&str]) -> Vec<&'static Class> {
    let named = |root: &&str| {
        let name = loaded_name(root).replace('.', "/");
        ALL.iter()
            .find(|class| class.name == name)
            .expect("the runtime has every class that the builder names")
    };
    let mut pending: Vec<&Class> = roots.iter().map(named).collect();
    let mut needed: Vec<&Class> = Vec::new();
    while let Some(class) = pending.pop() {
        if !needed.iter().any(|known| known.name == class.name) {
            needed.push(class);
            pending.extend(ALL.iter().filter(|other| class.refers_to(other)));
        }
    }
    needed.sort_by_key(|class| class.name);
    needed
}

impl Class {
    /// A constant pool holds a class's name either after its length, or within a descriptor.
    fn refers_to(&self, other: &Self) -> bool {
        let alone = [&(other.name.len() as u16).to_be_bytes(), other.name.as_bytes()].concat();
        let described = format!("L{};", other.name);
        memmem::find(self.bytes, &alone).is_some() || memmem::find(self.bytes, described.as_bytes()).is_some()
    }
}
