//! The keys of the index. The runtime's `*Keys.java` define and describe them: those of a package are
//! in the module of that name, and an entry's are in `entry`.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::marker::PhantomData;

use crate::plan::catalog::System;

include!(concat!(env!("OUT_DIR"), "/keys.rs"));

/// One string.
pub(crate) enum Text {}
/// Any number of strings.
pub(crate) enum List {}
/// Present or not.
pub(crate) enum Flag {}
/// What Java reads as an `int`.
pub(crate) enum Number {}

pub(crate) struct Key<Kind>(Cow<'static, str>, PhantomData<Kind>);

impl<Kind> Key<Kind> {
    const fn new(name: &'static str) -> Self {
        Self(Cow::Borrowed(name), PhantomData)
    }

    fn name(&self) -> &str {
        &self.0
    }
}

/// A key for each of some names.
pub(crate) struct Family<Kind>(&'static str, PhantomData<Kind>);

impl<Kind> Family<Kind> {
    const fn new(name: &'static str) -> Self {
        Self(name, PhantomData)
    }

    pub(crate) fn member(&self, name: impl Display) -> Key<Kind> {
        Key(format!("{}.{name}", self.0).into(), PhantomData)
    }
}

/// A key for each operating system.
pub(crate) struct PerSystem<Kind>(Family<Kind>);

impl<Kind> PerSystem<Kind> {
    const fn new(name: &'static str) -> Self {
        Self(Family::new(name))
    }

    pub(crate) fn on(&self, system: System) -> Key<Kind> {
        self.0.member(system.name())
    }
}

/// Named lists of strings: the one shape in which the runtime gets its instructions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings(pub BTreeMap<String, Vec<String>>);

impl Settings {
    pub(crate) fn set_text(&mut self, key: Key<Text>, value: impl Into<String>) {
        self.put(key, value.into());
    }

    pub(crate) fn set_number(&mut self, key: Key<Number>, value: impl Display) {
        self.put(key, value.to_string());
    }

    pub(crate) fn set_flag(&mut self, key: Key<Flag>) {
        // An entry's settings are read by their first value.
        self.put(key, String::new());
    }

    /// Adds to a list, which then exists even if it is empty.
    pub(crate) fn extend(&mut self, key: Key<List>, values: impl IntoIterator<Item = impl Into<String>>) {
        self.0.entry(key.name().to_owned()).or_default().extend(values.into_iter().map(Into::into));
    }

    pub(crate) fn get<Kind>(&self, key: Key<Kind>) -> Option<&Vec<String>> {
        self.0.get(key.name())
    }

    pub(crate) fn remove<Kind>(&mut self, key: Key<Kind>) -> Option<Vec<String>> {
        self.0.remove(key.name())
    }

    pub(crate) fn contains_key<Kind>(&self, key: Key<Kind>) -> bool {
        self.get(key).is_some()
    }

    fn put<Kind>(&mut self, key: Key<Kind>, value: String) {
        self.0.insert(key.name().to_owned(), vec![value]);
    }
}
