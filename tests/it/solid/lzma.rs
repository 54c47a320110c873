//! The runtime's LZMA2 decoder, against the `xz` program and liblzma.

use liblzma::stream::{Action, Filters, LzmaOptions, Status, Stream};

use super::prose;
use crate::harness::{Scratch, noise, project};

/// The size of the content, and the stream.
type Case = (usize, Vec<u8>);

/// For each case, the CRC of what our decoder gives, or "refused".
fn verdicts(scratch: &Scratch, cases: &[Case]) -> Vec<String> {
    let compile = scratch.run("javac").args(["-J-XX:TieredStopAtLevel=1", "-d", ".", "-sourcepath"]);
    compile.arg(project("runtime-java/src")).arg(project("tests/fixtures/solid/Decode.java")).ok();
    let framed = |(size, stream): &Case| {
        [&(*size as u32).to_be_bytes()[..], &(stream.len() as u32).to_be_bytes(), stream].concat()
    };
    let input: Vec<u8> = cases.iter().flat_map(framed).collect();
    let printed = scratch.java("-Xmx32m jarx.store.Decode").stdin(input).ok().stdout;
    assert_eq!(printed.lines().count(), cases.len());
    printed.lines().map(String::from).collect()
}

fn liblzmas_verdict((size, stream): &Case) -> String {
    let mut options = LzmaOptions::new_preset(0).unwrap();
    let mut decoder = Stream::new_raw_decoder(Filters::new().lzma2(options.dict_size(1 << 16))).unwrap();
    let mut content = Vec::with_capacity(size + 1);
    let ended = matches!(decoder.process_vec(stream, &mut content, Action::Finish), Ok(Status::StreamEnd));
    let whole = ended && decoder.total_in() == stream.len() as u64 && content.len() == *size;
    if whole { crc32fast::hash(&content).to_string() } else { "refused".to_owned() }
}

fn xz(scratch: &Scratch, options: &str, content: &[u8]) -> Vec<u8> {
    scratch.sh(&format!("xz --format=raw --lzma2={options}")).stdin(content).ok().bytes
}

/// The second stream begins with a new dictionary, and takes the place of the first's end mark.
fn joined(first: &[u8], second: &[u8]) -> Vec<u8> {
    [&first[..first.len() - 1], second].concat()
}

#[test]
fn what_the_xz_program_writes_is_decoded_with_any_options() {
    let scratch = Scratch::new();
    let program = std::fs::read("/bin/sh").unwrap();
    let mixed =
        [prose(70_000, 1), noise(200_000, 2), prose(70_000, 3), vec![0; 2_500_000], noise(999, 2)].concat();
    let (mut cases, mut expected) = (Vec::new(), Vec::new());
    for options in [
        "preset=0",
        "preset=6",
        "preset=2,lc=0,lp=4,pb=0",
        "preset=4e,lc=4,lp=0,pb=4",
        "preset=1,lc=1,lp=2,pb=1",
    ] {
        for content in [&[][..], b"a", &program, &mixed, &noise(70_000, 4)] {
            let stream = xz(&scratch, options, content);
            cases.push((2 * content.len(), joined(&stream, &stream)));
            cases.push((content.len(), stream));
            expected.extend([2, 1].map(|times| crc32fast::hash(&content.repeat(times)).to_string()));
        }
    }
    assert_eq!(verdicts(&scratch, &cases), expected);
}

#[test]
fn the_xz_program_decodes_a_block() {
    let scratch = Scratch::new();
    scratch.write("in/a", prose(50_000, 1)).jarx("pack in app.jar --compress xz").ok();
    let decode =
        "unzip -p app.jar META-INF/jarx/blocks/0 | tail -c +6 | xz -d --format=raw --lzma2=dict=16MiB";
    assert!(scratch.sh(decode).ok().bytes == scratch.bytes("in/a"));
}

/// `LZMA_CASES=1000000` makes it a longer search.
#[test]
fn a_mutated_stream_is_decoded_as_liblzma_decodes_it_or_refused_as_liblzma_refuses_it() {
    let scratch = Scratch::new();
    let seeds = [
        (prose(900, 1), "lc=3"),
        (noise(40, 2), "lc=0"),
        (vec![1; 700], "pb=0"),
        (prose(60, 3), "lc=0,lp=2"),
    ];
    let seeds = seeds.map(|(content, options)| (content.len(), xz(&scratch, options, &content)));
    let mut random = fastrand::Rng::with_seed(5);
    let mutant = |_| {
        let [one, other] = [(); 2].map(|()| &seeds[random.usize(..seeds.len())]);
        let (mut size, mut stream) = (one.0 + other.0, joined(&one.1, &other.1));
        for _ in 0..random.usize(1..4) {
            // Most of what can go wrong is in the header of a chunk.
            let places =
                [random.usize(..stream.len()), random.usize(..8), one.1.len() - 1 + random.usize(..8)];
            let at = places[random.usize(..places.len())].min(stream.len() - 1);
            match random.u8(..8) {
                0 => stream.truncate(at + 1),
                1 => stream.insert(at, random.u8(..)),
                2 => size = size.saturating_add_signed(random.isize(-2..=2)),
                3 => stream[at] = [0, 1, 2, 0x80, 0xa0, 0xc0, 0xe0, 0xff][random.usize(..8)],
                _ => stream[at] ^= 1 << random.u8(..8),
            }
        }
        (size, stream)
    };
    let count = std::env::var("LZMA_CASES").map_or(30_000, |count| count.parse().unwrap());
    let cases: Vec<Case> = (0..count).map(mutant).collect();
    let ours = verdicts(&scratch, &cases);
    for (case, ours) in cases.iter().zip(&ours) {
        assert_eq!(*ours, liblzmas_verdict(case), "{case:?}");
    }
    assert!(ours.iter().filter(|verdict| *verdict != "refused").count() > count / 50);
}
