//! The messages of phases 1 to 4, under the paper's names.

use super::code::{Ballot, Code};
use super::excursion::Side;
use super::lattice_consumption::Corner;
use serde::Serialize;

/// A message of phases 1 to 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Signal {
    // Section 3.1.
    Eligible {
        corner: Option<Corner>,
    },
    NotEligible,
    Candidate,

    // Section 3.2.
    Tree,
    Parent,
    /// From a child, it stands for `Parent` too.
    TreeDone,

    // Section 3.3, among the candidates.
    YouChoose,
    YouDoNotChoose,
    NotChosen,
    IChooseYou,
    IDoNotChooseYou,
    /// Repeats the sender's choice, which it may overwrite.
    #[serde(rename_all = "kebab-case")]
    IAmNotChosen {
        i_choose_you: bool,
    },
    YouAreEliminated,
    IAmEliminated,
    IAmBack,
    SameHandedness,

    // Section 3.3, from parent to child.
    HandednessA(Side),
    HandednessOk,
    HandednessCommunication(Talk),

    // Section 3.4.
    Fetch,
    Code(Code),
    SubtreeExhausted,
    Stop,
    Stopped,
    Ballot {
        ballot: Ballot,
        parity: bool,
    },
    YouAreLeader,
}

/// All that one particle has to say to a neighbour while handedness is communicated.
///
/// Up to three trees are at work at once, so one neighbour can be a particle's parent, hold its
/// lock and be its auxiliary all together. Each message therefore repeats every conversation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Talk {
    pub(super) errand: Option<Errand>,
    /// To an auxiliary; `None` is Unlock.
    pub(super) request: Option<Request>,
    /// From an auxiliary; `false` is Unlocked.
    pub(super) locked: bool,
    pub(super) handedness_b: Option<Side>,
    /// Flips with each new Handedness-B.
    pub(super) handedness_b_parity: bool,
    /// The last `handedness_b_parity` read.
    pub(super) handedness_b_acknowledged: bool,
    /// Flips each time the sender comes home.
    pub(super) excursions: bool,
    /// The last `excursions` read.
    pub(super) excursions_acknowledged: bool,
}

/// Between parent and child, in the order in which they are said.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Errand {
    GetReady,
    IAmReady,
    HandednessOk,
    Begin,
    /// Also from a candidate to the others.
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Request {
    Lock,
    /// The number to pass on as Handedness-B. The lock stays.
    Number(Side),
}

/// The phases, with the third in its two halves. Each begins only when the last is over everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Consumption,
    Forest,
    CandidateAgreement,
    Communication,
    Election,
}

impl Signal {
    #[inline]
    pub(super) fn part(self) -> Part {
        use Signal::*;
        match self {
            Eligible { .. } | NotEligible | Candidate => Part::Consumption,
            Tree | Parent | TreeDone => Part::Forest,
            YouChoose | YouDoNotChoose | NotChosen | IChooseYou | IDoNotChooseYou => {
                Part::CandidateAgreement
            }
            IAmNotChosen { .. } | YouAreEliminated | IAmEliminated | IAmBack | SameHandedness => {
                Part::CandidateAgreement
            }
            HandednessA(_) | HandednessOk | HandednessCommunication(_) => Part::Communication,
            Fetch | Code(_) | SubtreeExhausted | Stop | Stopped | Ballot { .. } | YouAreLeader => {
                Part::Election
            }
        }
    }
}
