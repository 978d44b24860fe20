//! Section 3.3's one movement: a step to the side of a neighbour, and the way back.
//!
//! ```text
//!       u        p expands to u, at port i + j, and from there finds p′ at port i − j.
//!      ╱ ╲       Whichever way p′ counts, it sees u one port off p: on the same side
//!     p ─ p′     if the two differ in handedness, and on the other if they agree.
//!       i
//! ```

use super::Activation;
use pseudopod_model::{Operation, Port};
use serde::Serialize;

/// The paper's *j*: on which side of a port an adjacent port lies, in the order of the labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub enum Side {
    #[serde(rename = "+1")]
    Next,
    #[serde(rename = "-1")]
    Previous,
}

impl Side {
    /// The side of `port` on which `flank` lies.
    pub fn between(port: Port, flank: Port) -> Side {
        if flank == port.next() {
            Side::Next
        } else {
            Side::Previous
        }
    }

    pub fn of(self, port: Port) -> Port {
        match self {
            Side::Next => port.next(),
            Side::Previous => port.previous(),
        }
    }

    pub fn other(self) -> Side {
        match self {
            Side::Next => Side::Previous,
            Side::Previous => Side::Next,
        }
    }
}

/// The next of the three moves that bring home a particle which has expanded to the side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Homeward {
    ContractAway,
    /// Cannot fail: nobody else expands to a node of the start.
    ExpandHome,
    ContractHome,
}

impl Homeward {
    /// Makes this move, having left through port `out`. `None` once it was the last.
    pub fn walk(self, out: Port, now: &mut Activation) -> Option<Homeward> {
        let (operation, next) = match self {
            Homeward::ContractAway => (Operation::Contract, Some(Homeward::ExpandHome)),
            Homeward::ExpandHome => (
                Operation::Expand(out.opposite()),
                Some(Homeward::ContractHome),
            ),
            Homeward::ContractHome => (Operation::Contract, None),
        };
        now.perform(operation);
        next
    }
}
