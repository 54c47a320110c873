use std::io::Cursor;

use zip::write::SimpleFileOptions;

use super::*;

/// The second entry has a ZIP64 field for its sizes.
fn sample() -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, large) in [("first", false), ("second", true), ("third", false)] {
        zip.start_file(name, SimpleFileOptions::default().large_file(large)).unwrap();
        zip.write_all(name.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A file of zeros and then `bytes`, in which the zeros take no room.
struct Sparse {
    zeros: u64,
    bytes: Vec<u8>,
    position: u64,
}

impl Read for Sparse {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let got = match self.position.checked_sub(self.zeros) {
            Some(at) => self.bytes.get(at as usize..).unwrap_or_default().read(buffer)?,
            None => io::repeat(0).take(self.zeros - self.position).read(buffer)?,
        };
        self.position += got as u64;
        Ok(got)
    }
}

impl Seek for Sparse {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = match to {
            SeekFrom::Start(position) => position,
            SeekFrom::Current(by) => self.position.strict_add_signed(by),
            SeekFrom::End(by) => (self.zeros + self.bytes.len() as u64).strict_add_signed(by),
        };
        Ok(self.position)
    }
}

fn moved(file: &mut (impl Read + Seek), head_length: u64) -> io::Result<Sparse> {
    let layout = Layout::of(file)?;
    let mut bytes = read_at(file, layout.entries.start, layout.entries.end - layout.entries.start)?;
    layout.write_directory(file, head_length, &mut bytes)?;
    Ok(Sparse { zeros: head_length, bytes, position: 0 })
}

fn assert_readable(file: &mut Sparse) {
    let head_length = file.zeros;
    let mut zip = zip::ZipArchive::new(file).unwrap();
    assert_eq!((zip.offset(), zip.by_index(0).unwrap().header_start()), (0, head_length));
    for name in ["first", "second", "third"] {
        assert_eq!(io::read_to_string(zip.by_name(name).unwrap()).unwrap(), name);
    }
}

#[test]
fn offsets_that_outgrow_32_bits_move_to_zip64_fields_and_can_move_again() {
    for head_length in (ZIP64_MARK - 200..ZIP64_MARK + 2).chain([1 << 40]) {
        let mut far = moved(&mut Cursor::new(sample()), head_length).unwrap();
        assert_readable(&mut far);
        assert_readable(&mut moved(&mut far, 7).unwrap());
    }
}

#[test]
fn a_zip64_file_behind_a_head_that_was_simply_put_in_front_is_understood() {
    let mut far = moved(&mut Cursor::new(sample()), 1 << 33).unwrap();
    far.zeros += 100;
    assert_readable(&mut moved(&mut far, 7).unwrap());
}

#[test]
fn no_cut_or_changed_byte_causes_a_panic() {
    let sample = sample();
    for at in 0..sample.len() {
        assert!(moved(&mut Cursor::new(&sample[..at]), 9).is_err(), "cut at {at}");
        for byte in [0, 1, 0x7f, 0xff] {
            let mut changed = sample.clone();
            changed[at] = byte;
            let _ = moved(&mut Cursor::new(changed), 1 << 33);
        }
    }
}
