//! The names that people give a panel's lines.

use lcdkit_sim::{Controller, Line};

/// How names are read for one panel and one file.
#[derive(Debug, Clone, Copy)]
pub struct Naming {
    pub controller: Controller,
    /// The file has a CS0, so CS1 is the second select.
    pub counts_from_zero: bool,
}

/// In lower case, without signs, and without a word for the panel before it.
pub fn plain(name: &str) -> String {
    let name: String = name.to_lowercase().matches(char::is_alphanumeric).collect();
    let bare = ["glcd", "lcd", "display", "disp"]
        .iter()
        .find_map(|it| name.strip_prefix(it));
    bare.unwrap_or(&name).into()
}

impl Naming {
    /// The line that a channel's `name`, or a word in it, stands for.
    pub fn line(self, name: &str) -> Option<Line> {
        let words = name.split([' ', '(', ')', ':', '.', '-', '=']);
        // In `D0: RS`, the first word is the analyser's own.
        let by_word = words.filter_map(|word| self.word(word));
        (self.word(name)).or_else(|| by_word.min_by_key(|line| matches!(line, Line::Data(_))))
    }

    fn word(self, word: &str) -> Option<Line> {
        let word = plain(word);
        // Ways to say that a line is active when low.
        let stems = [
            Some(&*word),
            word.strip_prefix('n'),
            word.strip_suffix(['n', 'b']),
            word.strip_suffix("bar"),
        ];
        stems.into_iter().flatten().find_map(|stem| self.stem(stem))
    }

    fn stem(self, stem: &str) -> Option<Line> {
        let is_ra8835 = self.controller == Controller::Ra8835;
        let letters = stem.trim_end_matches(|letter: char| letter.is_ascii_digit());
        Some(match (letters, stem[letters.len()..].parse::<u8>().ok()) {
            ("rs" | "di" | "dc" | "cd" | "regsel", None) | ("a", Some(0)) => Line::Rs,
            ("rw" | "rnw", None) => Line::Rw,
            ("e" | "en" | "ena" | "enable", None | Some(1)) => Line::E,
            ("e" | "en" | "ena" | "enable", Some(2)) => Line::E2,
            ("wr", None) if is_ra8835 => Line::Wr,
            ("wr", None) => Line::Rw,
            ("rd", None) if is_ra8835 => Line::Rd,
            ("res" | "rst" | "reset", None) => Line::Reset,
            ("cs" | "csa", None) => Line::Select(0),
            ("csb", None) if !is_ra8835 => Line::Select(1),
            ("cs", Some(number @ ..=4)) => {
                Line::Select(number.checked_sub((!self.counts_from_zero).into())?)
            }
            ("db" | "d" | "data", Some(bit @ ..8)) => Line::Data(bit),
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_names_are_known_and_no_others() {
        let naming = Naming {
            controller: Controller::Ra8835,
            counts_from_zero: false,
        };
        for (names, line) in [
            (
                &["RS", "d/i", "A0", "LCD_RS", "D0: RS", "RS (pin 4)"][..],
                Some(Line::Rs),
            ),
            (&["R/W", "rw", "RnW"], Some(Line::Rw)),
            (&["E", "EN", "Enable", "lcd.e"], Some(Line::E)),
            (&["/WR", "nWR", "wr_n", "WR#", "~WR"], Some(Line::Wr)),
            (&["/CS", "CSn", "CS1", "CSB"], Some(Line::Select(0))),
            (&["/RES", "nRST", "RESETB"], Some(Line::Reset)),
            (&["DB7", "d7", "data[7]", "LCD D7"], Some(Line::Data(7))),
            (&["ir", "D8", "Channel 3", "3", "CLK", "", "n"], None),
        ] {
            names
                .iter()
                .for_each(|name| assert_eq!(naming.line(name), line, "{name}"));
        }
    }
}
