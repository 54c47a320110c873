//! Seeded inputs for the invariants, made of pieces that mean something to each parser.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::format::blocks::Blocks;
use crate::format::index::{Index, Location, Record};
use crate::plan::catalog::Attribute;
use crate::plan::format::solid::Method;
use crate::plan::{Escape, Handling, Kind, Permissions};

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn text_of(pieces: &'static str, most: usize) -> impl Strategy<Value = String> {
    vec(select(pieces.split('¦').collect::<Vec<_>>()), 0..most).prop_map(|pieces| pieces.concat())
}

fn value() -> impl Strategy<Value = String> {
    let pieces = "text¦/¦plain¦;¦charset¦=¦UTF-16¦\"¦'¦\\¦(¦)¦,¦ ¦read¦all¦0755¦7¦+¦-¦${¦}¦$¦{¦*¦**¦[¦]¦..¦é¦\t¦\u{1b}¦\u{a0}¦\
                  type¦integer¦choice¦default¦true¦temp¦home¦file¦application/x-rhai¦99999999999999999999";
    text_of(pieces, 12)
}

fn manifest() -> impl Strategy<Value = String> {
    let names: Vec<&str> =
        Attribute::ALL.iter().map(|it| it.name()).chain(["Name"; 12]).chain(["X-Own"; 6]).collect();
    let line = (select(names), vec(value(), 1..6), select(&["\n", "\n\n", "\r\n", "\n ", "\r", "\n# "][..]));
    vec(line.prop_map(|(name, value, end)| format!("{name}: {}{end}", value.concat())), 0..6)
        .prop_map(|lines| lines.concat())
}

fn index() -> impl Strategy<Value = Index> {
    let record = ("[a-zé/]{1,8}", any::<(u64, u64, Option<i32>, [u8; 32], bool)>(), 0..0o1000_u32).prop_map(
        |(name, (size, source_size, modified, sha256, template), mode)| {
            let kind = if name.ends_with('/') { Kind::Directory } else { Kind::default() };
            let template = template.then_some(Escape::Json);
            let handling =
                Handling { kind, permissions: Permissions::exactly(mode), template, ..Handling::default() };
            Record {
                name,
                handling,
                size,
                source_size,
                modified: modified.map(i64::from),
                sha256,
                location: Location::Member,
            }
        },
    );
    let settings = proptest::collection::btree_map(value(), vec(value(), 0..3), 0..3);
    (settings, vec(record, 0..4), any::<bool>()).prop_map(|(settings, mut records, solid)| {
        let mut blocks = Blocks::new(Method::Xz);
        for record in records.iter_mut().filter(|record| solid && record.handling.template.is_some()) {
            (record.size, record.location) = (record.size % 1000, Location::Blocks(blocks.length()));
            blocks.push(record.size as usize + 1, 9, record.sha256);
        }
        let settings = crate::format::keys::Settings(settings);
        Index { settings, defaults: Handling::default(), records, blocks: solid.then_some(blocks) }
    })
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn any_manifest_gives_a_plan_or_errors(text in manifest()) {
        super::manifest(text.as_bytes());
    }

    #[test]
    fn any_value_gives_a_plan_or_errors(choice: u8, value in value()) {
        super::attribute(&[&[choice], value.as_bytes()].concat());
    }

    #[test]
    fn any_text_converts_alike_in_buffers_of_any_size(choices: [u8; 3], text in text_of("a¦\r¦\n¦é¦日¦𝄞¦\u{feff}¦\0", 12)) {
        super::transcoding(&[&choices, text.as_bytes()].concat());
    }

    #[test]
    fn an_index_reads_back_and_a_changed_one_does_no_harm(index in index(), at: prop::sample::Index, byte: u8) {
        let mut encoded = index.encode();
        prop_assert_eq!(Index::decode(&encoded), Ok(index));
        let body = &mut encoded[40..];
        *at.get_mut(body) = byte;
        super::index(body);
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn any_script_gives_one_program_or_a_reason(text in text_of("let x = 1;¦x¦ + ¦storedPath¦.len()¦[¦]¦if true {¦}¦;¦`${x}`¦|y| ¦answer", 8)) {
        super::script(text.as_bytes());
    }
}
