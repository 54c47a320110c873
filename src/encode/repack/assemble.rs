//! Puts a JAR together from its opened form, as the runtime's `JarAssembly` does.

use std::io::{self, Read, Write};

use flate2::write::DeflateEncoder;
use flate2::{Compression, CrcReader};

use super::{STORED, central, central_header, end, extend, get, local, name, require, set};

const DESCRIPTOR: &[u8] = b"PK\x07\x08";

pub(crate) fn assemble(mut opened: impl Read, mut out: impl Write) -> io::Result<()> {
    let (mut directory, mut written) = (Vec::new(), 0);
    loop {
        let start = extend(Vec::new(), &mut opened, end::LENGTH)?;
        if start.starts_with(end::SIGNATURE) {
            let comment = get(&start, end::COMMENT_LENGTH);
            let mut end = extend(start, &mut opened, comment)?;
            set(&mut end, end::DIRECTORY_SIZE, directory.len());
            set(&mut end, end::DIRECTORY_OFFSET, written);
            return out.write_all(&directory).and_then(|()| out.write_all(&end));
        }
        let mut header = central_header(start, &mut opened)?;
        set(&mut header, central::OFFSET, written);
        written += member(&mut header, &mut opened, &mut out)?;
        directory.extend(header);
    }
}

/// Completes the central header, and returns how much it has written.
fn member(header: &mut [u8], opened: &mut impl Read, out: &mut impl Write) -> io::Result<usize> {
    let mut extra_length = [0; 2];
    opened.read_exact(&mut extra_length)?;
    let extra = extend(Vec::new(), opened, u16::from_be_bytes(extra_length).into())?;
    let stored = get(header, central::METHOD) == STORED;
    let crc_and_sizes = if stored { &header[central::CRC_AND_SIZES] } else { &[0; 12] };
    let lengths = [name(header).len() as u16, extra.len() as u16].map(u16::to_le_bytes);
    let local = [
        local::SIGNATURE,
        &header[central::SHARED],
        crc_and_sizes,
        lengths.as_flattened(),
        name(header),
        &extra,
    ]
    .concat();
    out.write_all(&local)?;

    let size = get(header, central::SIZE);
    let mut content = CrcReader::new(opened.take(size as u64));
    if stored {
        require(io::copy(&mut content, out)? == size as u64)?;
        return Ok(local.len() + size);
    }
    let mut deflater = DeflateEncoder::new(&mut *out, Compression::default());
    require(io::copy(&mut content, &mut deflater)? == size as u64)?;
    deflater.try_finish()?;
    let compressed_size = deflater.total_out() as usize;
    drop(deflater);
    set(header, central::CRC, content.crc().sum() as usize);
    set(header, central::COMPRESSED_SIZE, compressed_size);
    let descriptor = [DESCRIPTOR, &header[central::CRC_AND_SIZES]].concat();
    out.write_all(&descriptor)?;
    Ok(local.len() + compressed_size + descriptor.len())
}
