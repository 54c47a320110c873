//! Reopens a finished deflate stream, so that another can follow it.
//!
//! libdeflate always marks its last block as final, and does not say where that block starts.
//! Inflating the result block by block finds out, and the two passes together still take less time
//! than zlib needs to deflate with a sync flush. Only zlib's C interface tells bit positions.
#![allow(unsafe_code)]

use std::ffi::c_int;

use libz_rs_sys::{Z_BLOCK, Z_OK, inflate, inflateEnd, inflateInit2_, z_stream, zlibVersion};

/// Clears the final block's flag and appends an empty stored block, which ends on a byte boundary.
/// `scratch` must not be empty.
pub(super) fn leave_open(stream: &mut Vec<u8>, scratch: &mut [u8]) {
    let (start, end) = final_block(stream, scratch);
    stream[start / 8] &= !(1 << (start % 8));
    // The bits after the end are zero, as are the three that begin a stored block.
    stream.resize((end + 3).div_ceil(8), 0);
    stream.extend([0, 0, 0xff, 0xff]);
}

/// The bit positions at which the final block of a valid stream starts and ends.
fn final_block(stream: &[u8], scratch: &mut [u8]) -> (usize, usize) {
    const UNUSED_BITS: c_int = 63;
    const IN_FINAL_BLOCK: c_int = 64;
    const AT_END_OF_BLOCK: c_int = 128;
    const RAW_DEFLATE: c_int = -15;

    let length = |bytes: &[u8]| u32::try_from(bytes.len()).expect("a chunk is small");
    let mut z = z_stream { next_in: stream.as_ptr(), avail_in: length(stream), ..z_stream::default() };
    // SAFETY: `z` is initialized, and stays in place until `inflateEnd`.
    let status =
        unsafe { inflateInit2_(&raw mut z, RAW_DEFLATE, zlibVersion(), size_of::<z_stream>() as c_int) };
    assert_eq!(status, Z_OK, "zlib starts");

    let mut start = 0;
    let end = loop {
        (z.avail_out, z.next_out) = (length(scratch), scratch.as_mut_ptr());
        // SAFETY: both pointers are valid for their lengths, and the slices outlive the loop.
        let status = unsafe { inflate(&raw mut z, Z_BLOCK) };
        assert_eq!(status, Z_OK, "libdeflate's output inflates");
        if z.data_type & AT_END_OF_BLOCK != 0 {
            let position = (stream.len() - z.avail_in as usize) * 8 - (z.data_type & UNUSED_BITS) as usize;
            if z.data_type & IN_FINAL_BLOCK != 0 {
                break position;
            }
            start = position;
        }
    };
    // SAFETY: `z` was set up by `inflateInit2_`, and is not used again.
    unsafe { inflateEnd(&raw mut z) };
    (start, end)
}
