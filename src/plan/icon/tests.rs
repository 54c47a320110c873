use ico::IconImage;
use png::{BitDepth, ColorType};

use super::*;

const RED: [u8; 4] = [255, 0, 0, 255];

fn png(width: u32, height: u32, colour: ColorType, depth: BitDepth, pixels: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if colour == ColorType::Indexed {
        encoder.set_palette(&RED[..3]);
    }
    let repeats = (width * height) as usize * colour.samples() * depth as usize / 8 / pixels.len();
    encoder.write_header().unwrap().write_image_data(&pixels.repeat(repeats)).unwrap();
    bytes
}

fn read(bytes: &[u8]) -> Result<Icon, Problem> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    Icon::read(file.path())
}

fn pixels(icon: &Icon) -> Vec<[u8; 4]> {
    IconImage::read_png(Cursor::new(&icon.png)).unwrap().rgba_data().as_chunks().0.to_vec()
}

fn bitmaps() -> Vec<u8> {
    let (mut images, mut ico) = (IconDir::new(ResourceType::Icon), Vec::new());
    for side in [4, 8, 2] {
        let image = IconImage::from_rgba_data(side, side, RED.repeat((side * side) as usize));
        images.add_entry(IconDirEntry::encode_as_bmp(&image).unwrap());
    }
    images.write(&mut ico).unwrap();
    ico
}

#[test]
fn a_png_is_scaled_down_to_the_sizes_of_windows_and_never_up() {
    for (side, sides) in [(300, &SIDES[..]), (40, &[16, 24, 32, 40]), (1, &[1])] {
        let icon = read(&png(side, side, ColorType::Rgba, BitDepth::Eight, &RED)).unwrap();
        let images = IconDir::read(Cursor::new(&icon.ico)).unwrap();
        assert_eq!(images.entries().iter().map(IconDirEntry::width).collect::<Vec<_>>(), sides);
        assert_eq!(pixels(&icon), vec![RED; side.min(256).pow(2) as usize]);
    }
}

#[test]
fn every_kind_of_png_keeps_its_colour() {
    for (colour, depth, stored, expected) in [
        (ColorType::Indexed, BitDepth::One, &[0][..], RED),
        (ColorType::Rgb, BitDepth::Sixteen, &[255, 255, 0, 0, 0, 0], RED),
        (ColorType::Grayscale, BitDepth::Four, &[0x11], [17, 17, 17, 255]),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[9, 70], [9, 9, 9, 70]),
    ] {
        assert_eq!(pixels(&read(&png(8, 8, colour, depth, stored)).unwrap()), [expected; 64], "{colour:?}");
    }
}

#[test]
fn an_oblong_is_centred_and_hidden_colours_do_not_tint_it() {
    let stripes = png(512, 256, ColorType::Rgba, BitDepth::Eight, &[255, 0, 0, 255, 0, 255, 0, 0]);
    let column: Vec<_> = pixels(&read(&stripes).unwrap()).into_iter().step_by(256).collect();
    assert_eq!(column, [[[0; 4]; 64], [[255, 0, 0, 128]; 64], [[255, 0, 0, 128]; 64], [[0; 4]; 64]].concat());
}

#[test]
fn an_ico_stays_as_it_is_and_its_largest_image_becomes_the_png() {
    let mut sloppy = bitmaps();
    sloppy[9] = 0xff;
    let icon = read(&sloppy).unwrap();
    assert_eq!((pixels(&icon), icon.ico), (vec![RED; 64], bitmaps()));
}

#[test]
fn what_is_no_icon_is_refused_with_the_cause() {
    let wide = png(5000, 1, ColorType::Rgba, BitDepth::Eight, &RED);
    let whole = png(8, 8, ColorType::Rgba, BitDepth::Eight, &RED);
    for (bytes, cause) in [
        (&b"<svg/>"[..], "neither a PNG nor an ICO"),
        (b"", "neither a PNG nor an ICO"),
        (b"\0\0\x01\0\0\0", "has no image"),
        (b"\0\0\x01\0\xff\xff", "over 64 images"),
        (&wide, "5000 by 1 pixels"),
        (&whole[..50], "is cut off"),
        (&bitmaps()[..200], "is cut off"),
    ] {
        let problem = read(bytes).unwrap_err();
        assert!(problem.message().contains(cause), "{problem}");
    }
}

#[test]
fn damage_never_causes_a_panic() {
    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..2000 {
        let mut bytes = bitmaps();
        for _ in 0..3 {
            let position = random.usize(..bytes.len());
            bytes[position] = random.choice([0, 1, 0x80, 0xff]).unwrap();
        }
        if let Ok(icon) = Icon::from_ico(3, bytes) {
            assert!(!pixels(&icon).is_empty());
        }
    }
}
