//! How, in `improved`, each particle learns whether it stands on a directrix before anything moves.
//!
//! Three numbers that measure the way from the Leader pass down the tree a digit at a time, lowest
//! first. Each particle adds the step from its parent, and keeps only the carries and the signs.
//!
//! ```text
//!     ╲ s = 0                With (q, r) the way from Leader L, along its directrix and the
//!      ╲                     port after it, the numbers are x = q + 1, r and s = q + r.
//!       ●
//!     ●   L ──── r = 0       One Leader:    r = 0 and s ≥ 0
//!    ╱                       Two Leaders:   r = 0
//!   ╱ x = 0                  Three Leaders: any of the three rays
//! ```

use super::meeting::Agenda;
use super::{Member, Message, Request};
use crate::activation::Activation;
use crate::tally::Tally;
use pseudopod_lattice::Direction;
use pseudopod_model::Port;
use serde::Serialize;
use std::cmp::Ordering;

const RADIX: i8 = 16;

/// One digit of each number. Only the last is signed, from −8 to 7.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Digits {
    values: [i8; 3],
    pub(super) last: bool,
    /// The way that the Leader's directrix runs; between particles, from the edge that they share.
    axis: Port,
    leaders: u8,
}

impl Digits {
    pub(super) fn of_leader(leaders: u8) -> Digits {
        Digits {
            values: [1, 0, 0],
            last: true,
            axis: Port::P0,
            leaders,
        }
    }

    pub(super) fn seen_from(self, child: Port) -> Digits {
        Digits {
            axis: Port::new(self.axis.sixths_from(child)),
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub(super) struct Survey {
    carries: [i8; 3],
    signs: [i8; 3],
    axis: Port,
    leaders: u8,
    progress: Progress,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Progress {
    Adding,
    /// The sum has one digit more than the parent's numbers.
    Overflowed,
    Done,
}

impl Survey {
    pub fn at_leader(axis: Port, leaders: u8) -> Survey {
        Survey {
            carries: [0; 3],
            signs: [0; 3],
            axis,
            leaders,
            progress: Progress::Adding,
        }
    }

    pub fn below(parent: Port, first: Digits) -> Survey {
        let axis = parent.opposite().turned(first.axis.into());
        let step = Direction::new(parent.opposite().sixths_from(axis)).offset();
        let carries = [step.q, step.r, step.q + step.r].map(|unit| unit as i8);
        Survey {
            carries,
            ..Survey::at_leader(axis, first.leaders)
        }
    }

    /// This particle's next digits, from its parent's.
    pub fn add(&mut self, parent: Digits) -> Digits {
        let mut values: [i8; 3] = std::array::from_fn(|i| parent.values[i] + self.carries[i]);
        let last = parent.last && values.iter().all(|v| (-RADIX / 2..RADIX / 2).contains(v));
        if last {
            self.progress = Progress::Done;
        } else {
            self.carries = values.map(|value| value.div_euclid(RADIX));
            values = values.map(|value| value.rem_euclid(RADIX));
            if parent.last {
                self.progress = Progress::Overflowed;
            }
        }
        for (sign, value) in self
            .signs
            .iter_mut()
            .zip(values)
            .filter(|(_, value)| *value != 0)
        {
            *sign = value.signum();
        }
        Digits {
            values,
            last,
            axis: self.axis,
            leaders: self.leaders,
        }
    }

    /// The extra digits, if the sum has outgrown the parent's numbers.
    pub fn overflow(&mut self) -> Option<Digits> {
        let zeros = Digits {
            values: [0; 3],
            ..Digits::of_leader(self.leaders)
        };
        (self.progress == Progress::Overflowed).then(|| self.add(zeros))
    }

    /// `None` until the last digits have passed.
    pub fn is_on_a_directrix(&self) -> Option<bool> {
        use Ordering::{Equal, Greater, Less};
        let signs = self.signs.map(|sign| sign.cmp(&0));
        (self.progress == Progress::Done).then_some(matches!(
            (self.leaders, signs),
            (_, [_, Equal, Equal | Greater])
                | (2, [_, Equal, _])
                | (3, [Equal, _, Less] | [_, Greater, Equal])
        ))
    }
}

impl Member {
    pub(super) fn pass_digits(&mut self, digits: Digits, now: &mut Activation) {
        let parent = self.site.ahead;
        let survey = self
            .survey
            .get_or_insert_with(|| Survey::below(parent, digits));
        let sum = survey.add(digits);
        if !digits.last {
            now.send(parent, Message::NextDigits);
        }
        self.tell_children(sum, now);
    }

    fn tell_children(&mut self, digits: Digits, now: &mut Activation) {
        for child in self.site.children.iter() {
            self.ask(child, Request::Survey(digits.seen_from(child)), now);
        }
        now.stay_awake();
    }

    /// Reports once the whole subtree knows where it stands. Each particle off the directrices is
    /// worth one pull.
    pub(super) fn finish_survey(&mut self, now: &mut Activation) {
        let Some(survey) = &mut self.survey else {
            return;
        };
        if let Some(digits) = survey.overflow() {
            return self.tell_children(digits, now);
        }
        let Some(detached) = survey.is_on_a_directrix() else {
            return;
        };
        self.survey = None;
        self.site.stocked = self.site.children;
        if self.leaders().is_some() {
            return self.convene(Agenda::NextStep, now);
        }
        if !detached {
            self.tally = Tally::ONE;
        }
        now.send(self.site.ahead, Message::Surveyed { detached });
        self.restock(now);
    }
}
