//! The compiled Java runtime, and which of its classes a set of steps needs.

use memchr::memmem;

include!(concat!(env!("OUT_DIR"), "/classes.rs"));

/// A public class of the runtime. Each has a constant, in the module that is named as its package.
#[derive(Clone, Copy)]
pub(crate) struct Class(pub(super) &'static str);

/// A subclass of `Step`.
#[derive(Clone, Copy)]
pub(crate) struct Step(pub Class);

pub(crate) struct ClassFile {
    /// With slashes, and without `.class`.
    pub name: &'static str,
    pub bytes: &'static [u8],
}

pub(crate) static ALL: &[ClassFile] = include!(concat!(env!("OUT_DIR"), "/class_files.rs"));

impl Class {
    /// The name under which the JVM loads it.
    pub(crate) fn loaded_name(self) -> String {
        format!("META-INF.jarx.{}", self.0)
    }
}

/// The named classes and all that they refer to, in a fixed order.
pub(crate) fn needed_by(roots: &[Class]) -> Vec<&'static ClassFile> {
    let named = |root: &Class| {
        let name = root.loaded_name().replace('.', "/");
        ALL.iter().find(|class| class.name == name).expect("runtime-java/build.sh has compiled every class")
    };
    let mut pending: Vec<&ClassFile> = roots.iter().map(named).collect();
    let mut needed: Vec<&ClassFile> = Vec::new();
    while let Some(class) = pending.pop() {
        if !needed.iter().any(|known| known.name == class.name) {
            needed.push(class);
            pending.extend(ALL.iter().filter(|other| class.refers_to(other)));
        }
    }
    needed.sort_by_key(|class| class.name);
    needed
}

impl ClassFile {
    /// A constant pool holds a class's name either after its length, or within a descriptor.
    fn refers_to(&self, other: &Self) -> bool {
        let alone = [&(other.name.len() as u16).to_be_bytes(), other.name.as_bytes()].concat();
        let described = format!("L{};", other.name);
        memmem::find(self.bytes, &alone).is_some() || memmem::find(self.bytes, described.as_bytes()).is_some()
    }
}
