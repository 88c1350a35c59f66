//! The playground in a real browser, opened as a file.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use lcdkit_demos::Demo;
use serde_json::Value;

use super::browser::Browser;
use crate::shell::root;

const DOWN: &str = "\u{E015}";
const UP: &str = "\u{E013}";
const ENTER: &str = "\u{E006}";
const F2: &str = "\u{E032}";

/// What a character panel shows, and every pixel of any panel.
const ROWS: &str = "glass.ariaLabel";
const PIXELS: &str = "glass.toDataURL()";

struct Page {
    browser: Browser,
    address: String,
}

pub fn run() -> Result<()> {
    let folder = root().join("target/playground");
    let file = crate::web::build(&folder)?;
    let page = Page {
        browser: Browser::start()?,
        address: format!("file://{}", file.display()),
    };
    page.browser.resize((1280, 900), false)?;
    page.every_demo_runs_on_every_panel()?;
    page.keys_edit_a_value()?;
    page.a_corrupted_panel_heals(&folder)?;
    page.a_flush_is_shown(&folder)?;
    page.a_phone_works_by_touch(&folder)?;
    println!(
        "the playground works in Chromium; screenshots are in {}",
        folder.display()
    );
    Ok(())
}

impl Page {
    fn start(&self, choice: &str) -> Result<()> {
        self.browser.open(&format!("{}#{choice}", self.address))?;
        self.browser.wait_until(&format!(
            "document.body.dataset.running == {choice:?} && flushes.children.length > 0"
        ))
    }

    fn expect(&self, condition: &str) -> Result<()> {
        ensure!(
            self.browser.evaluate(condition)? == true,
            "the page fails `{condition}`"
        );
        Ok(())
    }

    fn wait_for_text(&self, text: &str) -> Result<()> {
        self.browser
            .wait_until(&format!("{ROWS}.includes({text:?})"))
    }

    /// The pixels, once they have stood still for half a second.
    fn settled(&self) -> Result<Value> {
        self.browser.evaluate(&format!(
            "(async () => {{ let last; while (last != (last = {PIXELS})) await new Promise((done) => setTimeout(done, 500)); return last; }})()"
        ))
    }

    fn every_demo_runs_on_every_panel(&self) -> Result<()> {
        self.start("settings/wg12864a")?;
        let panels = self
            .browser
            .evaluate("[...panel.options].map((option) => option.value)")?;
        let panels: Vec<String> = serde_json::from_value(panels)?;
        ensure!(
            lcdkit_sim::Module::NAMES
                .iter()
                .all(|name| panels.iter().any(|panel| panel == name)),
            "a module is missing"
        );
        for panel in panels {
            for demo in Demo::ALL {
                let choice = format!("{}/{panel}", demo.name());
                self.start(&choice)?;
                self.expect("problem.hidden && violations.textContent == '0'")
                    .context(choice)?;
            }
        }
        Ok(())
    }

    fn keys_edit_a_value(&self) -> Result<()> {
        self.start("settings/rc1202a")?;
        self.wait_for_text("90%")?;
        self.browser.type_keys(&[ENTER, DOWN].concat())?;
        self.wait_for_text("[85%]")?;
        self.browser.type_keys(DOWN)?;
        self.wait_for_text("[80%]")?;
        // The last flush ends with the new digit's address, and `0`.
        self.browser.wait_until("bytes.textContent.endsWith('C9 30 ') && writes.textContent < 20 && full.textContent == 25")?;
        self.start("supply/20x4")?;
        self.browser.type_keys(&[DOWN, "9.75", ENTER].concat())?;
        self.wait_for_text("9.75")
    }

    fn a_corrupted_panel_heals(&self, folder: &Path) -> Result<()> {
        for panel in ["rc1202a", "wg12864a", "rg320240a1"] {
            self.start(&format!("gallery/{panel}"))?;
            // This page stands still.
            self.browser.type_keys(UP)?;
            let whole = self.settled()?;
            self.browser.tap("#corrupt", "mouse")?;
            self.browser
                .wait_until(&format!("{PIXELS} != {whole}"))
                .context("it is not corrupted")?;
            self.browser
                .wait_until("progress.value >= progress.max / 2")?;
            self.browser
                .screenshot(&folder.join(format!("healing-{panel}.png")))?;
            self.browser
                .wait_until("healing.textContent.startsWith('Healed')")?;
            ensure!(
                self.browser.evaluate(PIXELS)? == whole,
                "{panel} has not healed"
            );
        }
        Ok(())
    }

    fn a_flush_is_shown(&self, folder: &Path) -> Result<()> {
        self.start("supply/rg320240a1")?;
        self.browser
            .type_keys(&[F2, "\u{E031}", DOWN, "15", ENTER].concat())?;
        self.browser.wait_until(
            "flushes.children.length > 4 && parseInt(writes.textContent.replace(',', '')) < 2000",
        )?;
        self.browser.tap("#pause", "mouse")?;
        self.browser.tap("#flushes button", "mouse")?;
        let marked = "marks.getContext('2d').getImageData(0, 0, marks.width, marks.height).data";
        self.browser
            .wait_until(&format!("{marked}.some((value) => value > 0)"))?;
        self.expect(
            "bytes.textContent.trim().split(' ').length == writes.textContent.replace(',', '')",
        )?;
        self.browser.screenshot(&folder.join("desktop.png"))
    }

    fn a_phone_works_by_touch(&self, folder: &Path) -> Result<()> {
        self.browser.resize((375, 900), true)?;
        self.start("settings/rc1202a")?;
        for key in ["enter", "up"] {
            self.browser.tap(&format!("[data-key={key}]"), "touch")?;
        }
        self.wait_for_text("[95%]")?;
        self.start("supply/wg12864a")?;
        self.browser.wait_until("flushes.children.length > 3")?;
        self.expect("document.documentElement.scrollWidth <= 375")?;
        self.browser.screenshot(&folder.join("phone.png"))
    }
}
