//! Each rule in plain words, and what usually cures a breach of it.

use crate::Rule;

struct Advice {
    meaning: &'static str,
    cure: &'static str,
}

impl Rule {
    /// What a breach of it is, as a sentence.
    pub fn meaning(self) -> &'static str {
        self.advice().meaning
    }

    /// The likely cure, as a sentence or two.
    pub fn cure(self) -> &'static str {
        self.advice().cure
    }

    fn advice(self) -> Advice {
        match self {
            Self::AddressSetup => Advice {
                meaning: "RS, R/W or a chip select was set too shortly before the strobe.",
                cure: "Set these lines first and then wait, or add `with_strobe_margin_ns`.",
            },
            Self::AddressHold => Advice {
                meaning: "RS, R/W or a chip select changed during the strobe, or too soon after it.",
                cure: "Change them only while the strobe rests. If they always do, two control wires may be \
                 swapped, or an RA8835 is strapped for the other bus.",
            },
            Self::DataSetup => Advice {
                meaning: "The data lines were set too late for the strobe.",
                cure: "Set the data before the strobe begins, or add `with_strobe_margin_ns`.",
            },
            Self::DataHold => Advice {
                meaning: "The data lines changed too soon after the strobe.",
                cure: "Wait before the next byte. If only the strobe has a level shifter, give the data one too.",
            },
            Self::PulseWidth => Advice {
                meaning: "A strobe was too short.",
                cure: "Give `Spin::new` the real CPU clock, or add `with_strobe_margin_ns`. A rare one is \
                 noise: shorten the wires, and add ground wires.",
            },
            Self::StrobeGap => Advice {
                meaning: "The rest between two strobes was too short.",
                cure: "Give `Spin::new` the real CPU clock, and on an RA8835 check `with_crystal_khz`.",
            },
            Self::CycleTime => Advice {
                meaning: "Two strobes began too close together.",
                cure: "Wait longer between them, as between the halves of a byte. A rare one is ringing: \
                 shorten the strobe's wire.",
            },
            Self::StrobeOverlap => Advice {
                meaning: "/RD and /WR were low together.",
                cure: "Tie /RD to 5 V if it is not used. If the host drives E and R/W, the module is strapped \
                 for the other bus: switch off, and rewire its pins 5 and 6.",
            },
            Self::Busy => Advice {
                meaning: "The controller was still busy, or in reset, so it lost the access.",
                cure: "Wait longer, above all after clear and home, or poll the busy flag. With lcdkit, lower \
                 `with_oscillator_khz` or leave it out.",
            },
            Self::EarlyBusyFlag => Advice {
                meaning: "The busy flag was read within 80 µs of a write, which an ST7066U does not allow.",
                cure: "Wait 80 µs before the first look. Hitachi's HD44780 has no such rule.",
            },
            Self::EarlySample => Advice {
                meaning: "The data lines were read before the controller's answer was ready.",
                cure: "Read at the end of the strobe, or add `with_strobe_margin_ns`.",
            },
            Self::LateSample => Advice {
                meaning: "The data lines were read while the controller did not drive them.",
                cure: "Read before the strobe ends, with R/W high and one chip selected.",
            },
            Self::Contention => Advice {
                meaning: "Two outputs drove the data lines at once.",
                cure: "Make the data pins inputs before a read, and select one chip for it. On write-only \
                 wiring, switch off, and check the tie of R/W or /RD and an RA8835's bus strap.",
            },
            Self::FloatingLine => Advice {
                meaning: "A line that nothing drove was taken as a level.",
                cure: "Make every pin an output before the first strobe, and tie the lines that have none.",
            },
            Self::PowerUp => Advice {
                meaning: "The controller was used too soon after power-on, a reset or waking.",
                cure: "Wait longer first. With lcdkit, raise `with_start_up_ms`.",
            },
            Self::StartUp => Advice {
                meaning: "The start-up instructions were missing, out of order or too close together.",
                cure: "Begin with the data sheet's function sets, or with SYSTEM SET. If the program does, \
                 check RS and the order of the data wires.",
            },
            Self::ResetPulse => Advice {
                meaning: "/RES was low for too short a time.",
                cure: "Hold it low for a millisecond or more. If the program did not pulse it, pull it up \
                 with 10 kΩ against noise.",
            },
            Self::NibbleOrder => Advice {
                meaning: "The two halves of a byte did not belong together, so a strobe was lost or added.",
                cure: "Send and read two halves for each byte, and look for noise on E. Only the start-up \
                 sequence, or `heal`, brings the halves back in step.",
            },
            Self::InvalidRead => Advice {
                meaning: "Data was read straight after a write, which gives a stale byte.",
                cure: "Set the address before the read.",
            },
            Self::Address => Advice {
                meaning: "The address was one at which the data sheet has no RAM.",
                cure: "On a character module the second row begins at 0x40, whatever its width. On an \
                 RA8835, check the size of the RAM and where the layers lie.",
            },
            Self::Instruction => Advice {
                meaning: "A byte was no instruction, or no instruction expected it.",
                cure: "Check RS and the order of the data wires, and that the module has this controller.",
            },
            Self::Parameter => Advice {
                meaning: "A parameter was outside its range.",
                cure: "Correct it in the program. If it is right there, check the order of the data wires.",
            },
            Self::Asleep => Advice {
                meaning: "A sleeping RA8835 was sent a command that it ignores.",
                cure: "Wake it with SYSTEM SET first.",
            },
        }
    }
}
