//! Picture formats, told apart by their contents.

use std::io::Cursor;

use anyhow::{Context, Result, bail, ensure};
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use lcdkit_sim::Picture;

use super::text;

pub fn decode(bytes: &[u8], size: (usize, usize)) -> Result<Picture> {
    let picture = match image::guess_format(bytes) {
        Ok(format @ (ImageFormat::Png | ImageFormat::Bmp)) => decode_image(bytes, format, size)?,
        _ if bytes.starts_with(b"P1") && bytes.contains(&b'\n') || bytes.starts_with(b"P4") => {
            Picture::from_pbm(bytes)?
        }
        // A plain PBM is text, which an editor may have saved in any encoding.
        _ => match text::decode(bytes) {
            Ok(text) if text.trim_start().starts_with(['P', '#']) => {
                Picture::from_pbm(text.as_bytes())?
            }
            _ => bail!("this is not a PBM, PNG or BMP picture"),
        },
    };
    ensure_size(picture.size(), size)?;
    Ok(picture)
}

fn ensure_size(found: (usize, usize), (width, height): (usize, usize)) -> Result<()> {
    ensure!(
        found == (width, height),
        "the picture is {}x{} dots, but the panel is {width}x{height}",
        found.0,
        found.1
    );
    Ok(())
}

fn decode_image(bytes: &[u8], format: ImageFormat, size: (usize, usize)) -> Result<Picture> {
    const DAMAGED: &str = "the picture is damaged";
    let decoder = ImageReader::with_format(Cursor::new(bytes), format)
        .into_decoder()
        .context(DAMAGED)?;
    // Checked before decoding, as a small file can unpack to gigabytes.
    let (width, height) = decoder.dimensions();
    ensure_size((width as usize, height as usize), size)?;
    let image = DynamicImage::from_decoder(decoder)
        .context(DAMAGED)?
        .into_luma_alpha8();
    Ok(Picture::from_fn(size.0, size.1, |x, y| {
        // Transparent pixels lie on white paper.
        let [light, opacity] = image.get_pixel(x as u32, y as u32).0.map(u32::from);
        (255 - light) * opacity > 255 * 255 / 2
    }))
}

#[cfg(test)]
mod tests {
    use image::{Rgba, RgbaImage};

    use super::*;

    fn saved_as(format: ImageFormat) -> Vec<u8> {
        // Navy, yellow and transparent black.
        let pixels = [[0, 0, 90, 255], [255, 255, 0, 255], [0, 0, 0, 0]];
        let image = RgbaImage::from_fn(3, 2, |x, y| Rgba(pixels[((x + y) % 3) as usize]));
        let mut bytes = Cursor::new(Vec::new());
        image.write_to(&mut bytes, format).unwrap();
        bytes.into_inner()
    }

    fn error(bytes: &[u8]) -> String {
        format!("{:#}", decode(bytes, (3, 2)).unwrap_err())
    }

    #[test]
    fn every_format_gives_the_same_dots() {
        let utf16 = "\u{FEFF}P1\r\n3 2\r\n100\r\n001"
            .encode_utf16()
            .flat_map(u16::to_le_bytes);
        for bytes in [
            b"P1\n# caf\xE9\n3 2\n1 0 0\n\n001\n".to_vec(),
            b"\xEF\xBB\xBFP1\r3 2\r100001".to_vec(),
            utf16.collect(),
            b"P4\n3 2\n\x9F\x20".to_vec(),
            b"P4\r\n3 2\r\n\x80\x20".to_vec(),
            saved_as(ImageFormat::Png),
            saved_as(ImageFormat::Bmp),
        ] {
            assert_eq!(decode(&bytes, (3, 2)).unwrap().to_string(), "#..\n..#\n");
        }
    }

    #[test]
    fn a_wrong_size_names_both() {
        for bytes in [saved_as(ImageFormat::Png), b"P1 3 2 100001".to_vec()] {
            let error = decode(&bytes, (128, 64)).unwrap_err().to_string();
            assert_eq!(error, "the picture is 3x2 dots, but the panel is 128x64");
        }
    }

    #[test]
    fn damage_is_named() {
        assert_eq!(
            error(b"P1\n3 2\n100\n0x1"),
            "line 4: a dot must be 0 or 1, not `x`"
        );
        assert_eq!(
            error(b"P1\n3 2\n100"),
            "line 3: the file ends after 3 of 6 dots"
        );
        assert_eq!(
            error(b"P4\n3 2\n\x80"),
            "line 2: 3x2 dots take 2 bytes, not 1"
        );
        assert!(error(b"P1\n999999999 2\n").contains("width must be 1 to 4096"));
        assert!(error(&saved_as(ImageFormat::Png)[..50]).starts_with("the picture is damaged"));
        assert_eq!(error(b""), "this is not a PBM, PNG or BMP picture");
    }
}
