//! Universal shape formation.

pub mod election;
mod look;
mod phase;

pub use look::{Halt, Look, Role};
pub use phase::Phase;

use serde::{Deserialize, Serialize};

/// Which of the two algorithms the particles run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Variant {
    /// Section 3, as published.
    Paper,
    /// Almost any number of particles, in a linear number of rounds.
    #[default]
    Improved,
}
