//! Unpacks a tar as the builder writes it: regular files only, with GNU's long names.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read};
use std::ops::Range;
use std::path::{Component, Path};

const RECORD: u64 = 512;
const NAME: Range<usize> = 0..100;
const SIZE: Range<usize> = 124..136;
const KIND: usize = 156;
const LONG_NAME: u8 = b'L';

pub fn unpack(tar: &mut dyn Read, directory: &Path) -> io::Result<()> {
    let mut long_name = Vec::new();
    loop {
        let mut header = [0; RECORD as usize];
        tar.read_exact(&mut header)?;
        if header[0] == 0 {
            return Ok(());
        }
        let size = u64::from_str_radix(text(&header[SIZE])?, 8).map_err(|_| io::ErrorKind::InvalidData)?;
        let mut content = tar.take(size);
        if header[KIND] == LONG_NAME {
            content.read_to_end(&mut long_name)?;
        } else {
            let name = if long_name.is_empty() { &header[NAME] } else { &long_name };
            write(directory, Path::new(text(name)?), &mut content)?;
            long_name.clear();
        }
        tar.read_exact(&mut header[..(size.wrapping_neg() % RECORD) as usize])?;
    }
}

fn write(directory: &Path, name: &Path, content: &mut dyn Read) -> io::Result<()> {
    if !name.components().all(|part| matches!(part, Component::Normal(_))) {
        return Err(io::ErrorKind::InvalidData.into());
    }
    let path = directory.join(name);
    fs::create_dir_all(path.parent().unwrap_or(directory))?;
    let mut file = BufWriter::with_capacity(1 << 18, File::create_new(path)?);
    io::copy(content, &mut file)?;
    // After a power cut, a file can have its size and lack its content.
    file.into_inner().map_err(|failure| failure.into_error())?.sync_all()
}

fn text(field: &[u8]) -> io::Result<&str> {
    let bytes = field.split(|&byte| byte == 0).next().unwrap_or_default();
    str::from_utf8(bytes).map_err(|_| io::ErrorKind::InvalidData.into())
}
