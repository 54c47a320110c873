//! Runs `Oracle.java`, once for all tests, and reads its answers.

use std::process::Command;
use std::sync::LazyLock;

use crate::charset::{Charset, Malformed};

pub(super) static JVM: LazyLock<Jvm> = LazyLock::new(ask);

pub(super) struct Jvm {
    /// A line for every charset that Java has: its name, then its aliases.
    pub names: &'static str,
    pub charsets: Vec<Answers>,
}

pub(super) struct Answers {
    pub charset: Charset,
    pub mappable: &'static str,
    /// Complete for the Basic Multilingual Plane, and a sample above it.
    pub unmappable: &'static str,
    /// `mappable`, encoded.
    pub encoded: &'static [u8],
    /// `encoded`, decoded: one-way mappings make it differ from `mappable`.
    pub decoded: &'static str,
    pub encoded_nothing: &'static [u8],
    pub encoded_mark: &'static [u8],
    pub short_sequences: Cases,
    pub samples: Cases,
}

#[derive(Clone, Copy)]
pub(super) struct Cases(&'static [u8]);

pub(super) struct Case {
    pub input: &'static [u8],
    pub text: &'static str,
    pub result: Result<(), Malformed>,
}

impl Cases {
    pub(super) fn iter(mut self) -> impl Iterator<Item = Case> {
        assert!(!self.0.is_empty());
        std::iter::from_fn(move || {
            Some(Case {
                input: self.field()?,
                text: text(self.field()?),
                result: match *self.field()? {
                    [byte] => Err(Malformed { byte }),
                    _ => Ok(()),
                },
            })
        })
    }

    fn field(&mut self) -> Option<&'static [u8]> {
        let (&length, rest) = self.0.split_first()?;
        let (field, rest) = rest.split_at(length.into());
        self.0 = rest;
        Some(field)
    }
}

fn ask() -> Jvm {
    let output = Command::new("java")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/src/charset/tests/Oracle.java"))
        .args(Charset::all().map(Charset::name))
        .output()
        .expect("these tests need JDK 17 or later on PATH");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let mut rest: &[u8] = output.stdout.leak();
    let mut block = || {
        let length = rest.split_off(..4).unwrap().try_into().unwrap();
        rest.split_off(..u32::from_be_bytes(length) as usize).unwrap()
    };
    let names = text(block());
    let charsets = Charset::all()
        .map(|charset| Answers {
            charset,
            mappable: text(block()),
            unmappable: text(block()),
            encoded: block(),
            decoded: text(block()),
            encoded_nothing: block(),
            encoded_mark: block(),
            short_sequences: Cases(block()),
            samples: Cases(block()),
        })
        .collect();
    Jvm { names, charsets }
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}
