//! Headless Chromium, worked through `chromedriver` on this computer.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use base64::Engine;
use serde_json::{Value, json};

use crate::output;

/// The longest that any one step may take, on a busy computer.
const PATIENCE: Duration = Duration::from_secs(90);

pub struct Browser {
    driver: Child,
    port: u16,
    /// The path of the session, once there is one.
    session: String,
}

impl Browser {
    pub fn start() -> Result<Self> {
        let mut command = Command::new("chromedriver");
        let driver = command.arg("--port=0").stdout(Stdio::piped()).spawn();
        let driver = driver.context(
            "cannot start chromedriver; on Debian, install chromium and chromium-driver",
        )?;
        let mut browser = Self {
            driver,
            port: 0,
            session: String::new(),
        };
        let mut lines =
            BufReader::new(browser.driver.stdout.as_mut().context("no output")?).lines();
        let port = lines.find_map(|line| {
            let line = line.ok()?;
            line.split_once("successfully on port ")?
                .1
                .trim_end_matches('.')
                .parse()
                .ok()
        });
        browser.port = port.context("chromedriver has named no port")?;
        // The sandbox does not work as root, and the only page is our own.
        let options = json!({ "args": [
            "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND",
        ] });
        let wanted =
            json!({ "capabilities": { "alwaysMatch": { "goog:chromeOptions": options } } });
        let session = browser.post("/session", wanted)?;
        browser.session = format!(
            "/session/{}",
            session["sessionId"].as_str().context("no session")?
        );
        Ok(browser)
    }

    fn request(&self, method: &str, path: &str, body: &str) -> Result<Value> {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port))?;
        stream.set_read_timeout(Some(PATIENCE))?;
        let session = &self.session;
        let length = body.len();
        let head = format!(
            "{method} {session}{path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {length}\r\n\r\n"
        );
        stream.write_all((head + body).as_bytes())?;
        let mut reply = BufReader::new(stream);
        let mut length = 0;
        for line in reply.by_ref().lines() {
            match line?.to_lowercase().split_once(':') {
                Some(("content-length", value)) => length = value.trim().parse()?,
                None if length > 0 => break,
                _ => {}
            }
        }
        let value = serde_json::from_reader::<_, Value>(reply.take(length))?["value"].take();
        ensure!(value.get("error").is_none(), "{path}: {}", value["message"]);
        Ok(value)
    }

    fn post(&self, path: &str, body: Value) -> Result<Value> {
        self.request("POST", path, &body.to_string())
    }

    fn devtools(&self, command: &str, parameters: Value) -> Result<Value> {
        self.post(
            "/goog/cdp/execute",
            json!({ "cmd": command, "params": parameters }),
        )
    }

    /// Gives the page a screen of this size, and on a phone a touch screen.
    pub fn resize(&self, (width, height): (u32, u32), is_phone: bool) -> Result<()> {
        let scale = if is_phone { 2 } else { 1 };
        let screen = json!({ "width": width, "height": height, "deviceScaleFactor": scale, "mobile": is_phone });
        self.devtools("Emulation.setDeviceMetricsOverride", screen)?;
        self.devtools(
            "Emulation.setTouchEmulationEnabled",
            json!({ "enabled": is_phone }),
        )
        .map(drop)
    }

    pub fn open(&self, address: &str) -> Result<()> {
        self.post("/url", json!({ "url": address })).map(drop)
    }

    /// Presses the browser's own Back button.
    pub fn back(&self) -> Result<()> {
        self.post("/back", json!({})).map(drop)
    }

    /// Picks an option of a list with the mouse.
    pub fn pick(&self, list: &str, value: &str) -> Result<()> {
        self.tap(list, "mouse")?;
        let option = self.evaluate(&format!(
            "document.querySelector(\"{list} [value='{value}']\")"
        ))?;
        let reference = option
            .as_object()
            .and_then(|fields| fields.values().next()?.as_str());
        let reference = reference.with_context(|| format!("{list} has no `{value}`"))?;
        self.post(&format!("/element/{reference}/click"), json!({}))
            .map(drop)
    }

    pub fn evaluate(&self, expression: &str) -> Result<Value> {
        self.post(
            "/execute/sync",
            json!({ "script": format!("return {expression}"), "args": [] }),
        )
    }

    pub fn wait_until(&self, condition: &str) -> Result<()> {
        let began = Instant::now();
        while self.evaluate(condition)? != true {
            if began.elapsed() > PATIENCE {
                bail!(
                    "the page never came to `{condition}`; it reads: {}",
                    self.evaluate("document.body.innerText")?
                );
            }
            std::thread::sleep(Duration::from_millis(30));
        }
        Ok(())
    }

    /// Presses each of `keys`, which are characters or WebDriver's codes, and lets it go.
    pub fn type_keys(&self, keys: &str) -> Result<()> {
        let strokes = keys.chars().flat_map(|key| {
            ["keyDown", "keyUp"].map(|stroke| json!({ "type": stroke, "value": key }))
        });
        self.act(json!({ "type": "key", "id": "keyboard", "actions": Vec::from_iter(strokes) }))
    }

    /// Presses an element with a `pointer`, which is `mouse` or `touch`.
    pub fn tap(&self, selector: &str, pointer: &str) -> Result<()> {
        self.hold(selector, pointer, Duration::ZERO)
    }

    /// The same, and keeps it pressed for a `time`.
    pub fn hold(&self, selector: &str, pointer: &str, time: Duration) -> Result<()> {
        let found = format!("document.querySelector({selector:?})");
        self.evaluate(&format!("{found}.scrollIntoView({{ block: 'nearest' }})"))?;
        let actions = json!([
            { "type": "pointerMove", "origin": self.evaluate(&found)?, "x": 0, "y": 0 },
            { "type": "pointerDown", "button": 0 },
            { "type": "pause", "duration": time.as_millis() as u64 },
            { "type": "pointerUp", "button": 0 },
        ]);
        self.act(json!({ "type": "pointer", "id": pointer, "parameters": { "pointerType": pointer }, "actions": actions }))
    }

    fn act(&self, source: Value) -> Result<()> {
        self.post("/actions", json!({ "actions": [source] }))
            .map(drop)
    }

    pub fn screenshot(&self, file: &Path) -> Result<()> {
        let encoded = self.request("GET", "/screenshot", "")?;
        let png =
            base64::prelude::BASE64_STANDARD.decode(encoded.as_str().context("no screenshot")?)?;
        output::write(file, &png)
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Whatever has gone already need not be ended.
        if !self.session.is_empty() {
            _ = self.request("DELETE", "", "");
        }
        _ = self.driver.kill();
        _ = self.driver.wait();
    }
}
