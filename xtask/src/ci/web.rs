//! The playground in a real browser, opened as a file.

use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use lcdkit_demos::Demo;
use serde_json::Value;

use super::browser::Browser;
use crate::shell::root;

const DOWN: &str = "\u{E015}";
const UP: &str = "\u{E013}";
const ENTER: &str = "\u{E006}";
const TAB: &str = "\u{E004}";
const F2: &str = "\u{E032}";
const F4: &str = "\u{E034}";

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
    page.back_leads_to_the_demo_before()?;
    page.an_address_takes_any_letter_case_and_a_wrong_name_is_told(&folder)?;
    page.a_list_keeps_the_arrow_keys()?;
    page.an_older_flush_shows_the_glass_as_it_left_it()?;
    page.settings_follow_a_demo_to_another_panel()?;
    page.the_pin_that_is_told_opens_the_service_page()?;
    page.a_held_arrow_repeats_but_enter_does_not("mouse")?;
    page.a_phone_works_by_touch(&folder)?;
    page.a_held_arrow_repeats_but_enter_does_not("touch")?;
    page.a_phone_keeps_the_glass_in_sight(&folder)?;
    println!(
        "the playground works in Chromium; screenshots are in {}",
        folder.display()
    );
    Ok(())
}

impl Page {
    fn start(&self, choice: &str) -> Result<()> {
        self.browser.open(&format!("{}#{choice}", self.address))?;
        self.wait_for_demo(choice)
    }

    /// Starts from a new page, which has no settings and no focus of an earlier case.
    fn visit(&self, choice: &str) -> Result<()> {
        self.browser.open("about:blank")?;
        self.start(choice)
    }

    fn wait_for_demo(&self, choice: &str) -> Result<()> {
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
        self.visit("supply/rg320240a1")?;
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

    fn back_leads_to_the_demo_before(&self) -> Result<()> {
        self.browser.open("about:blank")?;
        self.browser.open(&self.address)?;
        self.wait_for_demo("printer/wg12864a")?;
        self.expect("unknown.hidden")?;
        self.browser.pick("#demo", "settings")?;
        self.wait_for_demo("settings/wg12864a")?;
        self.browser.pick("#panel", "rc1202a")?;
        self.wait_for_demo("settings/rc1202a")?;
        // After the mouse has picked, the keys are the panel's.
        self.browser.type_keys(DOWN)?;
        self.wait_for_text("Temperature")?;
        for before in ["settings/wg12864a", "printer/wg12864a"] {
            self.browser.back()?;
            self.wait_for_demo(before)?;
        }
        Ok(())
    }

    fn an_address_takes_any_letter_case_and_a_wrong_name_is_told(
        &self,
        folder: &Path,
    ) -> Result<()> {
        let open = |written: &str, running: &str| {
            self.browser.open(&format!("{}#{written}", self.address))?;
            self.wait_for_demo(running)
        };
        open("Thermostat/RC1202A", "thermostat/rc1202a")?;
        self.expect("unknown.hidden")?;
        open("log/21x5", "log/wg12864a")?;
        self.expect("!unknown.hidden && unknown.textContent.includes('no panel named “21x5”')")?;
        open("toaster/20X4", "printer/20x4")?;
        self.expect("!unknown.hidden && unknown.textContent.includes('no demo named “toaster”')")?;
        self.browser.screenshot(&folder.join("wrong-name.png"))?;
        open("supply", "supply/wg12864a")?;
        self.expect("unknown.hidden")
    }

    fn a_list_keeps_the_arrow_keys(&self) -> Result<()> {
        self.visit("settings/rc1202a")?;
        self.browser.type_keys(TAB)?;
        for demo in ["dashboard", "gallery", "log"] {
            self.browser.type_keys(DOWN)?;
            self.wait_for_demo(&format!("{demo}/rc1202a"))?;
        }
        Ok(())
    }

    fn an_older_flush_shows_the_glass_as_it_left_it(&self) -> Result<()> {
        const COUNT_AND_BYTES: &str = "writes.textContent + bytes.textContent";
        for panel in ["rc1202a", "wg12864a", "rg320240a1"] {
            // The pages of the dialog and of the table stand still, so each key makes one flush.
            self.visit(&format!("gallery/{panel}"))?;
            let mut after_each_key = Vec::new();
            for key in [UP, UP, DOWN] {
                let before = self.browser.evaluate(PIXELS)?;
                self.browser.type_keys(key)?;
                self.browser.wait_until(&format!("{PIXELS} != {before}"))?;
                after_each_key.push((self.settled()?, self.browser.evaluate(COUNT_AND_BYTES)?));
            }
            let shows = |key: usize| {
                let (pixels, bytes) = &after_each_key[key];
                self.browser
                    .wait_until(&format!(
                        "{PIXELS} == {pixels} && {COUNT_AND_BYTES} == {bytes}"
                    ))
                    .map_err(|_| anyhow!("{panel} does not show the flush of key {key}"))
            };
            self.browser
                .tap("#flushes li:nth-child(2) button", "mouse")?;
            shows(1)?;
            self.browser.type_keys(DOWN)?;
            shows(0)?;
            self.browser.type_keys(UP)?;
            shows(1)?;
            self.expect("pause.ariaPressed == 'true'")?;
            self.browser.tap("#pause", "mouse")?;
            shows(2)?;
        }
        Ok(())
    }

    fn settings_follow_a_demo_to_another_panel(&self) -> Result<()> {
        self.visit("settings/rc1202a")?;
        // The page moves on before the store would have saved this.
        self.browser.type_keys(&[ENTER, DOWN, ENTER].concat())?;
        self.start("settings/20x4")?;
        self.wait_for_text("85%")?;
        self.start("thermostat/20x4")?;
        self.browser.type_keys(UP)?;
        self.wait_for_text("Set 22.0")?;
        self.start("settings/16x2")?;
        self.wait_for_text("85%")?;
        self.start("thermostat/16x2")?;
        self.wait_for_text("Set 22.0")
    }

    fn the_pin_that_is_told_opens_the_service_page(&self) -> Result<()> {
        let ways = [
            ("printer", [ENTER, UP, ENTER, UP].concat()),
            ("supply", [F4, DOWN, DOWN, DOWN, DOWN].concat()),
        ];
        for (demo, to_service) in ways {
            self.visit(&format!("{demo}/20x4"))?;
            let told = self
                .browser
                .evaluate(r"summary.textContent.match(/PIN (\d+)/)?.[1]")?;
            let pin = told
                .as_str()
                .with_context(|| format!("{demo} tells no PIN"))?;
            self.browser.type_keys(&to_service)?;
            self.wait_for_text("▶Service")?;
            self.browser.type_keys(&[pin, ENTER].concat())?;
            self.wait_for_text("New PIN")?;
        }
        Ok(())
    }

    fn a_held_arrow_repeats_but_enter_does_not(&self, pointer: &str) -> Result<()> {
        const HELD: Duration = Duration::from_millis(1200);
        self.visit("settings/rc1202a")?;
        self.browser.tap("[data-key=enter]", pointer)?;
        self.wait_for_text("[90%]")?;
        self.browser.hold("[data-key=down]", pointer, HELD)?;
        let let_go = self.settled()?;
        self.expect(&format!(r"{ROWS}.match(/\[(\d+)%/)[1] <= 75"))?;
        self.browser
            .evaluate("new Promise((done) => setTimeout(done, 600))")?;
        ensure!(
            self.browser.evaluate(PIXELS)? == let_go,
            "the key repeats after it was let go"
        );
        self.expect(&format!("!{ROWS}.includes('[10%')"))?;

        self.browser.evaluate("document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', repeat: true, bubbles: true }))")?;
        ensure!(self.settled()? == let_go, "a held Enter repeats");
        Ok(())
    }

    fn a_phone_keeps_the_glass_in_sight(&self, folder: &Path) -> Result<()> {
        const GLASS_IS_IN_SIGHT: &str = "glass.getBoundingClientRect().top >= 0 && glass.getBoundingClientRect().bottom <= innerHeight";
        for (name, size) in [
            ("upright", (375, 667)),
            ("sideways", (667, 375)),
            ("wide", (915, 412)),
        ] {
            self.browser.resize(size, true)?;
            self.visit("supply/rg320240a1")?;
            self.browser.tap("#corrupt", "touch")?;
            self.browser.wait_until("progress.value > 0")?;
            self.expect(GLASS_IS_IN_SIGHT).context(name)?;
            self.browser
                .screenshot(&folder.join(format!("phone-{name}.png")))?;
            self.browser.tap("#flushes button", "touch")?;
            self.browser.wait_until("pause.ariaPressed == 'true'")?;
            self.expect(GLASS_IS_IN_SIGHT).context(name)?;
        }
        Ok(())
    }

    fn a_phone_works_by_touch(&self, folder: &Path) -> Result<()> {
        self.browser.resize((375, 900), true)?;
        self.visit("settings/rc1202a")?;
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
