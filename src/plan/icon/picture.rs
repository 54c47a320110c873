//! Decodes an image and scales it down. Whole numbers give the same pixels on every machine.

use std::io::{self, Cursor};

use ico::{IconDirEntry, IconImage};
use png::Transformations;

const SIDE_LIMIT: u32 = 4096;

pub(super) struct Picture {
    width: u32,
    height: u32,
    /// Red, green, blue and opacity, row by row.
    pixels: Vec<[u8; 4]>,
}

impl Picture {
    /// The `ico` crate would refuse a palette, and 16 bits to a colour.
    pub(super) fn from_png(bytes: &[u8]) -> io::Result<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(Transformations::normalize_to_color8() | Transformations::ALPHA);
        let (width, height) = decoder.read_header_info()?.size();
        check_size(width, height)?;
        let mut reader = decoder.read_info()?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut samples)?;
        let samples = &samples[..frame.buffer_size()];
        let pixels = match frame.color_type {
            png::ColorType::Rgba => samples.as_chunks().0.to_vec(),
            _ => samples.as_chunks().0.iter().map(|&[grey, opacity]| [grey, grey, grey, opacity]).collect(),
        };
        Ok(Self { width: frame.width, height: frame.height, pixels })
    }

    pub(super) fn from_ico(image: &IconDirEntry) -> io::Result<Self> {
        if image.is_png() {
            return Self::from_png(image.data());
        }
        check_size(image.width(), image.height())?;
        let image = image.decode()?;
        let pixels = image.rgba_data().as_chunks().0.to_vec();
        Ok(Self { width: image.width(), height: image.height(), pixels })
    }

    /// Of the least square that holds it.
    pub(super) fn side(&self) -> u32 {
        self.width.max(self.height)
    }

    /// The picture in the middle of a transparent square, whose `side` is at most its own.
    pub(super) fn square(&self, side: u32) -> IconImage {
        let pixels = (0..side).flat_map(|y| (0..side).flat_map(move |x| self.average(x, y, side)));
        IconImage::from_rgba_data(side, side, pixels.collect())
    }

    /// A colour counts by its opacity, or what is hidden around a shape would tint its edge.
    fn average(&self, x: u32, y: u32, side: u32) -> [u8; 4] {
        let (mut colour, mut cover) = ([0; 3], 0);
        for (row, height) in self.covered(y, side, self.height) {
            for (column, width) in self.covered(x, side, self.width) {
                let [channels @ .., opacity] = self.pixels[(row * self.width + column) as usize];
                let weight = u64::from(width * height) * u64::from(opacity);
                cover += weight;
                for (sum, channel) in colour.iter_mut().zip(channels) {
                    *sum += weight * u64::from(channel);
                }
            }
        }
        let rounded = |sum: u64, total: u64| (sum + total / 2).checked_div(total).unwrap_or(0) as u8;
        let [red, green, blue] = colour.map(|sum| rounded(sum, cover));
        [red, green, blue, rounded(cover, u64::from(self.side()).pow(2))]
    }

    /// Which of our `length` pixels lie under the one at `position` of `side`, and by how many
    /// parts of `side` each.
    fn covered(&self, position: u32, side: u32, length: u32) -> impl Iterator<Item = (u32, u32)> {
        let (start, end) = (position * self.side(), (position + 1) * self.side());
        let margin = (self.side() - length) / 2;
        ((start / side).max(margin)..end.div_ceil(side).min(margin + length))
            .map(move |own| (own - margin, end.min((own + 1) * side) - start.max(own * side)))
    }
}

fn check_size(width: u32, height: u32) -> io::Result<()> {
    if width.max(height) > SIDE_LIMIT {
        let message = format!("it has {width} by {height} pixels, and the limit is {SIDE_LIMIT} a side");
        return Err(io::Error::other(message));
    }
    Ok(())
}
