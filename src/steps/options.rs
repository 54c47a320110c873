//! The recipient's options. The runtime's `*Options.java` define them: those of a package are in the
//! module of that name.

use std::borrow::Cow;

include!(concat!(env!("OUT_DIR"), "/options.rs"));

#[derive(Clone)]
pub(crate) struct RecipientOption {
    /// Without dashes.
    pub name: &'static str,
    /// What the help calls its value, if it takes one.
    pub value: Option<&'static str>,
    pub help: Cow<'static, str>,
}

impl RecipientOption {
    /// The same option, where it has another effect.
    pub(crate) fn with_help(self, help: impl Into<Cow<'static, str>>) -> Self {
        Self { help: help.into(), ..self }
    }

    /// As the help shows it, without dashes.
    pub(super) fn synopsis(&self) -> String {
        self.value.map_or(self.name.to_owned(), |value| format!("{} {value}", self.name))
    }
}
