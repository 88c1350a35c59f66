//! `cargo xtask pictures`: the pictures in docs/, most of them a demo on the three kinds of panel.

mod editors;

use std::fs;
use std::io::Cursor;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use image::codecs::gif::{GifEncoder, Repeat};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{Delay, Frame, RgbaImage, imageops};

use crate::output;

/// The two small ones go on the left, one above the other.
const PANELS: [&str; 3] = ["rg12864a-fhc", "rc1202a", "rg320240a1"];
const GAP: u32 = 16;

/// Name, demo and keys. A word such as `3*down` stands for three.
const STILLS: [(&str, &str, &str); 36] = [
    ("labels", "gallery", ""),
    ("wrap", "gallery", "down"),
    ("digits", "gallery", "2*down"),
    ("bars", "gallery", "3*down"),
    ("chart", "gallery", "4*down"),
    ("icons", "gallery", "5*down"),
    ("frames", "gallery", "6*down"),
    ("scrollbar", "gallery", "7*down"),
    ("grid", "gallery", "8*down"),
    ("emphasis", "gallery", "9*down"),
    ("readouts", "gallery", "10*down"),
    ("plot", "gallery", "11*down"),
    ("sweep", "gallery", "12*down wait:40000"),
    ("dial", "gallery", "13*down"),
    ("form", "gallery", "14*down enter up"),
    ("tabs", "gallery", "15*down enter"),
    ("table", "gallery", "16*down"),
    ("supply", "supply", ""),
    ("supply-edit", "supply", "down enter right up"),
    ("supply-plot", "supply", "f3"),
    ("dialog", "gallery", "up enter"),
    ("notice", "settings", "6*down enter"),
    ("menu", "settings", ""),
    ("menu-edit", "settings", "3*down enter up"),
    ("menu-submenu", "settings", "5*down enter"),
    ("menu-text", "settings", "5*down enter 2*down 3*enter"),
    ("menu-time", "thermostat", "enter 2*down 2*enter"),
    ("menu-confirm", "settings", "7*down enter"),
    ("menu-list", "settings", "5*down enter 4*down enter 9*down"),
    ("home", "thermostat", ""),
    (
        "printer",
        "printer",
        "2*enter 2*down enter down enter wait:42200",
    ),
    ("menu-folders", "printer", "2*enter down enter"),
    (
        "menu-keyboard",
        "printer",
        "enter up enter down enter down enter 4*down",
    ),
    ("menu-russian", "printer", "enter up 2*enter up enter"),
    ("dashboard", "dashboard", ""),
    ("diagnose", "diagnose", ""),
];

/// The README's animation has a frame after each of these keys.
const TOUR: &str = "enter 3*up enter 3*down enter 2*up enter down enter down enter down 2*enter down back down enter";
const FRAME_MS: u32 = 550;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Change nothing, and fail if a picture is stale
    #[arg(long)]
    pub check: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let folder = crate::shell::root().join("docs/pictures");
    let mut files = vec![("tour.gif".to_string(), tour()?)];
    for (name, demo, keys) in STILLS {
        files.push((format!("{name}.png"), png(&panels(demo, &expand(keys))?)?));
    }
    for (name, picture) in editors::pictures()? {
        files.push((format!("editor-{name}.png"), png(&picture)?));
    }
    files.retain(|(name, bytes)| fs::read(folder.join(name)).ok().as_ref() != Some(bytes));
    let names: Vec<_> = files.iter().map(|(name, _)| name.as_str()).collect();
    ensure!(
        !args.check || names.is_empty(),
        "stale in docs/pictures: {}; run `cargo xtask pictures`",
        names.join(", ")
    );
    for (name, bytes) in &files {
        output::write(&folder.join(name), bytes)?;
        println!("saved docs/pictures/{name}");
    }
    Ok(())
}

fn png(picture: &RgbaImage) -> Result<Vec<u8>> {
    let mut png = Vec::new();
    let encoder =
        PngEncoder::new_with_quality(Cursor::new(&mut png), CompressionType::Best, FilterType::Up);
    picture.write_with_encoder(encoder)?;
    Ok(png)
}

fn expand(keys: &str) -> Vec<&str> {
    let repeated = |word| {
        let (count, key) = str::split_once(word, '*').unwrap_or(("1", word));
        std::iter::repeat_n(key, count.parse().expect("counts are numbers"))
    };
    keys.split_whitespace().flat_map(repeated).collect()
}

fn tour() -> Result<Vec<u8>> {
    let keys = expand(TOUR);
    let mut gif = Vec::new();
    let mut encoder = GifEncoder::new(&mut gif);
    encoder.set_repeat(Repeat::Infinite)?;
    for played in 0..=keys.len() {
        let delay = Delay::from_numer_denom_ms(FRAME_MS, 1);
        encoder.encode_frame(Frame::from_parts(
            panels("settings", &keys[..played])?,
            0,
            0,
            delay,
        ))?;
    }
    drop(encoder);
    Ok(gif)
}

fn panels(demo: &str, keys: &[&str]) -> Result<RgbaImage> {
    let [upper, lower, right] = PANELS.map(|panel| photo(demo, panel, keys));
    let upper = upper?;
    let lower = lower?;
    let right = right?;
    let left_width = upper.width().max(lower.width());
    let left_height = upper.height() + GAP + lower.height();
    let height = left_height.max(right.height());
    let mut all = RgbaImage::new(left_width + GAP + right.width(), height);
    let centred = |room: u32, size: u32| i64::from(room - size) / 2;
    imageops::replace(&mut all, &upper, centred(left_width, upper.width()), 0);
    imageops::replace(
        &mut all,
        &lower,
        centred(left_width, lower.width()),
        (height - lower.height()).into(),
    );
    imageops::replace(
        &mut all,
        &right,
        (left_width + GAP).into(),
        centred(height, right.height()),
    );
    Ok(all)
}

/// Runs in a process of its own, as each demo must.
fn photo(demo: &str, panel: &str, keys: &[&str]) -> Result<RgbaImage> {
    let file: PathBuf =
        std::env::temp_dir().join(format!("lcdkit-picture-{}.png", std::process::id()));
    let mut command = crate::shell::xtask()?;
    let result = command
        .args([
            "demo",
            demo,
            "--panel",
            panel,
            "--keys",
            &keys.join(" "),
            "--out",
        ])
        .arg(&file)
        .output()?;
    ensure!(
        result.status.success(),
        "{demo} on {panel}: {}",
        String::from_utf8_lossy(&result.stderr)
    );
    let photo = image::open(&file).with_context(|| file.display().to_string())?;
    fs::remove_file(file)?;
    Ok(photo.into_rgba8())
}
