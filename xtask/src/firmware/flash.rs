//! Puts firmware on a board with the tool that is usual for it.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use super::{elf, uf2};
use crate::shell::succeed;

/// How firmware gets onto a board.
#[derive(Debug)]
pub enum Flasher {
    /// A UF2 file, copied to the drive that the boot ROM offers.
    Rp2040Drive,
    ProbeRs {
        chip: &'static str,
        /// How to attach a probe to this board.
        connect: &'static str,
        /// New chips come with their debug port locked.
        may_be_locked: bool,
    },
    Espflash {
        chip: &'static str,
    },
}

impl Flasher {
    /// Makes the file that is to be flashed, and returns its path.
    pub fn prepare(&self, elf: &Path) -> Result<PathBuf> {
        let Self::Rp2040Drive = self else {
            return Ok(elf.into());
        };
        let file = elf.with_extension("uf2");
        fs::write(&file, uf2::encode(&elf::pico_image(elf)?))
            .with_context(|| format!("cannot write {}", file.display()))?;
        Ok(file)
    }

    /// The command that cargo runs to flash a user's own ELF file.
    pub fn runner(&self) -> String {
        match self {
            Self::Rp2040Drive => "elf2uf2-rs --deploy".into(),
            Self::ProbeRs { chip, .. } => format!("probe-rs run --chip {chip}"),
            Self::Espflash { chip } => {
                format!("espflash flash --monitor --chip {chip} --log-format defmt")
            }
        }
    }

    /// The command that installs the [runner](Self::runner).
    pub fn installer(&self) -> &'static str {
        match self {
            Self::Rp2040Drive => "cargo install --no-default-features elf2uf2-rs",
            Self::ProbeRs { .. } => "cargo install --locked probe-rs-tools",
            Self::Espflash { .. } => "cargo install --locked espflash",
        }
    }

    /// How to make the board ready for `elf`, in sentences.
    pub fn preparation(&self, elf: &Path) -> String {
        match *self {
            Self::Rp2040Drive => "Hold BOOTSEL while you plug the Pico in, and open the drive `RPI-RP2` that appears. \
                No debug probe is needed.".into(),
            Self::ProbeRs { chip, connect, may_be_locked: true } => {
                format!("Before you flash, {connect}.\n{}", unlocking(chip, elf))
            }
            Self::ProbeRs { connect, .. } => format!("Before you flash, {connect}."),
            Self::Espflash { .. } => "Plug in the socket marked USB, not UART.".into(),
        }
    }

    /// Flashes and starts `file`. Tools that show the log run until they are interrupted.
    pub fn flash(&self, file: &Path) -> Result<()> {
        match *self {
            Self::Rp2040Drive => copy_to_pico(file, drives()),
            Self::ProbeRs {
                chip,
                connect,
                may_be_locked,
            } => {
                require_probe(&ask("probe-rs", "list", "probe-rs-tools")?, connect)?;
                let mut run = Command::new("probe-rs");
                match succeed(run.args(["run", "--chip", chip]).arg(file), "probe-rs") {
                    Err(error) if may_be_locked => bail!("{error}. {}", unlocking(chip, file)),
                    result => result,
                }
            }
            Self::Espflash { chip } => {
                ask("espflash", "--version", "espflash")?;
                let mut run = Command::new("espflash");
                run.args(["flash", "--monitor", "--chip", chip]);
                succeed(run.args(["--log-format", "defmt"]).arg(file), "espflash").context(
                    "if no port was found, plug in the socket marked USB, not UART; on Linux run \
                     `sudo usermod -aG dialout $USER` and log in again",
                )
            }
        }
    }
}

/// It erases all that the chip holds, so the user has to ask for it.
fn unlocking(chip: &str, file: &Path) -> String {
    format!(
        "If probe-rs says that an erase is needed, the chip is locked, as new kits are. This unlocks it, and \
         ERASES THE WHOLE CHIP:\n\n    probe-rs run --chip {chip} --allow-erase-all {}",
        file.display()
    )
}

/// What `tool` prints when given `argument`. The crate `package` installs it.
fn ask(tool: &str, argument: &str, package: &str) -> Result<String> {
    match Command::new(tool).arg(argument).output() {
        Ok(output) => Ok(String::from_utf8_lossy(&output.stdout).into()),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            bail!("{tool} is not installed. Run:\n\n    cargo install --locked {package}")
        }
        Err(error) => Err(error).with_context(|| format!("cannot start {tool}")),
    }
}

fn require_probe(listing: &str, connect: &str) -> Result<()> {
    ensure!(
        !listing.contains("No debug probes"),
        "no debug probe is connected: {connect}. Check with `probe-rs list`. \
         On Linux a probe also needs its udev rules:\n\n    \
         sudo curl -Lo /etc/udev/rules.d/69-probe-rs.rules https://probe.rs/files/69-probe-rs.rules\n    \
         sudo udevadm control --reload && sudo udevadm trigger"
    );
    Ok(())
}

/// The places where Windows, macOS and Linux put a Pico's drive.
fn drives() -> Vec<PathBuf> {
    if cfg!(windows) {
        let root = |letter| format!("{letter}:\\").into();
        return ('D'..='Z').map(root).collect();
    }
    let mounts = fs::read_to_string("/proc/mounts").unwrap_or_default();
    let fat = mounts.lines().filter(|line| line.contains(" vfat "));
    fat.filter_map(|line| line.split(' ').nth(1))
        .chain(["/Volumes/RPI-RP2"])
        .map(PathBuf::from)
        .collect()
}

fn copy_to_pico(file: &Path, drives: Vec<PathBuf>) -> Result<()> {
    let is_pico = |drive: &PathBuf| {
        fs::read_to_string(drive.join("INFO_UF2.TXT")).is_ok_and(|info| info.contains("RPI-RP2"))
    };
    let Some(drive) = drives.into_iter().find(is_pico) else {
        bail!(
            "no Pico is waiting for firmware. Hold BOOTSEL while you plug it in, open the drive \
             RPI-RP2, and run this again or copy this file there:\n\n    {}\n\n\
             That needs no debug probe. One shows the log as well:\n\n    probe-rs run --chip RP2040 {}\n\n\
             With no board, add --emulate.",
            file.display(),
            file.with_extension("elf").display()
        );
    };
    // `fs::copy` would go on to set permissions, and by then the Pico has restarted.
    fs::write(drive.join("lcdkit.uf2"), fs::read(file)?)
        .with_context(|| format!("cannot write to {}", drive.display()))?;
    println!("Copied to {}. The Pico restarts.", drive.display());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_flasher_names_the_command_that_installs_it() {
        let error = ask("lcdkit-absent-flasher", "list", "probe-rs-tools").unwrap_err();
        let message = error.to_string();
        assert!(message.ends_with("    cargo install --locked probe-rs-tools"));
    }

    #[test]
    fn a_missing_probe_says_how_to_connect_one() {
        let error = require_probe("No debug probes were found.\n", "plug it in").unwrap_err();
        let message = error.to_string();
        assert!(message.contains("plug it in") && message.contains("udevadm control --reload"));
        assert!(require_probe("The following debug probes were found:\n[0]: J-Link", "").is_ok());
    }

    #[test]
    fn the_uf2_goes_only_to_the_drive_of_a_pico() {
        let folders = [(); 3].map(|()| tempfile::tempdir().unwrap());
        let [home, other, pico] = folders.each_ref().map(|folder| folder.path().to_owned());
        let file = home.join("demo.uf2");
        fs::write(&file, "firmware").unwrap();
        fs::write(other.join("INFO_UF2.TXT"), "Board-ID: nRF52840").unwrap();
        fs::write(pico.join("INFO_UF2.TXT"), "Board-ID: RPI-RP2").unwrap();

        let error = copy_to_pico(&file, vec![home, other.clone()]).unwrap_err();
        let message = error.to_string();
        assert!(message.contains("Hold BOOTSEL") && message.contains("demo.uf2"));

        copy_to_pico(&file, vec![other.clone(), pico.clone()]).unwrap();
        assert_eq!(fs::read(pico.join("lcdkit.uf2")).unwrap(), b"firmware");
        assert!(!other.join("lcdkit.uf2").exists());
    }
}
