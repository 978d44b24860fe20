//! What an observer may read off a particle's state. No rule uses any of it.

use crate::Phase;
use pseudopod_model::{Port, PortSet};
use serde::Serialize;

/// A particle's state in the paper's terms. Ports are under the particle's own, uncorrected labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Look {
    pub phase: Phase,
    pub role: Role,
    /// Its parent in a tree, or its Predecessor in a chain.
    pub parent: Option<Port>,
    /// Its children in a tree, or its Follower in a chain.
    pub children: PortSet,
    /// Whether it corrects its labels by *f(i) = 5 − i*; `None` until it knows.
    pub mirrored: Option<bool>,
    /// The way that the directrix runs, for a particle on one.
    pub directrix: Option<Port>,
    /// The element of the target that it is to form, modulo 60, once known.
    pub chunk: Option<u32>,
    /// Whether it is to end expanded.
    pub double: bool,
    pub halt: Option<Halt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Eligible,
    /// No longer Eligible, and not yet in a tree.
    Eroded,
    Candidate,
    /// In a tree, and not its root.
    Tree,
    Leader,
    Pioneer,
    /// On a directrix, or in a chain that came from one.
    Line,
    /// In its final place.
    Settled,
}

/// Why the particles have stopped without forming the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Halt {
    /// The leaders stayed tied, and the target lacks their symmetry (Theorem 1).
    Symmetric,
    /// No scale of the target fits this number of particles.
    TooFew,
}

impl Look {
    /// A particle with no ties and no chunk.
    pub(crate) fn new(phase: Phase, role: Role) -> Look {
        Look {
            phase,
            role,
            parent: None,
            children: PortSet::EMPTY,
            mirrored: None,
            directrix: None,
            chunk: None,
            double: false,
            halt: None,
        }
    }
}
