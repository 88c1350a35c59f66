//! The manual's pages, so that their code is compiled and run as doc tests.
//!
//! `getting-started.md` is firmware, which `cargo xtask ci outside` builds and emulates.
#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident: $file:literal,)+) => {$(
        #[doc = include_str!(concat!("../../", $file))]
        mod $name {}
    )+};
}

pages! {
    readme: "README.md",
    app: "docs/app.md",
    architecture: "docs/architecture.md",
    captures: "docs/captures.md",
    command_line: "docs/command-line.md",
    controls: "docs/controls.md",
    drivers: "docs/drivers.md",
    editors: "docs/editors.md",
    input: "docs/input.md",
    menus: "docs/menus.md",
    performance: "docs/performance.md",
    saving: "docs/saving.md",
    stored_format: "docs/stored-format.md",
    testing: "docs/testing.md",
    text: "docs/text.md",
    troubleshooting: "docs/troubleshooting.md",
    widgets: "docs/widgets.md",
    wiring: "docs/wiring.md",
}
