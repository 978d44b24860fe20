//! Phases 1 to 4 (sections 3.1 to 3.4): from a simply connected start to one, two or three
//! Leaders, each the root of a tree, with one handedness throughout.
//!
//! [`Election`] is the rule and [`Voter`] a particle's state. Particles speak only when they have
//! news, so three habits stand in for the paper's constant rebroadcasting: a signal says all that
//! an unread one which it may overwrite said; a signal of a later [`Part`] proves that the earlier
//! parts are over everywhere; and a particle that has been away asks for what it missed.

mod activation;
mod auxiliary;
mod candidate_agreement;
mod code;
mod excursion;
mod handedness_agreement;
mod lattice_consumption;
mod leader_election;
mod place;
mod scan;
mod signal;
mod spanning_forest;

pub use place::Seat;
pub use signal::Signal;

use crate::{Look, Phase, Role, Variant};
use activation::Activation;
use candidate_agreement::{Arbiter, Contender};
use handedness_agreement::Communication;
use lattice_consumption::{Candidate, Eligible};
use leader_election::Contest;
use place::Place;
use pseudopod_model::{Action, Algorithm, Inbox, View};
use scan::Reporter;
use serde::Serialize;
use signal::Part;
use spanning_forest::Tree;

/// The rule of phases 1 to 4.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Election {
    pub variant: Variant,
}

/// A particle's state in phases 1 to 4.
///
/// From the moment that any particle [is a Leader](Voter::is_leader), all are contracted on the
/// start's nodes, every [`Seat`] is final, and none moves or sends again, whatever it sees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub struct Voter {
    place: Place,
    task: Task,
}

/// What a particle is busy with, in the order in which it goes through them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Task {
    #[default]
    Initial,
    Eligible(Eligible),
    Eroded,
    Candidate(Candidate),
    Tree(Tree),
    Arbiter(Arbiter),
    CandidateAgreement(Contender),
    HandednessCommunication(Communication),
    FetchingCodes(Reporter),
    Election(Contest),
    /// A candidate that lost the election, and is now the winner's child.
    Eliminated,
    Leader,
}

const _: () = assert!(size_of::<Voter>() <= 32 && size_of::<Option<Signal>>() <= 8);

impl Voter {
    #[inline]
    pub fn is_leader(&self) -> bool {
        matches!(self.task, Task::Leader)
    }

    /// Where it stands in the forest. Final once any particle is a Leader.
    pub fn seat(&self) -> Seat {
        self.place.seat()
    }

    pub fn look(&self) -> Look {
        Look {
            phase: self.phase(),
            role: self.role(),
            parent: self.place.parent,
            children: self.place.children,
            mirrored: self.place.mirrored,
            directrix: None,
            chunk: None,
            double: false,
            halt: None,
        }
    }

    #[inline]
    fn phase(&self) -> Phase {
        match self.task {
            Task::Initial | Task::Eligible(_) | Task::Eroded | Task::Candidate(_) => {
                Phase::LatticeConsumption
            }
            Task::Tree(_) => Phase::SpanningForest,
            Task::Arbiter(_) | Task::CandidateAgreement(_) | Task::HandednessCommunication(_) => {
                Phase::HandednessAgreement
            }
            Task::FetchingCodes(_) | Task::Election(_) | Task::Eliminated | Task::Leader => {
                Phase::LeaderElection
            }
        }
    }

    fn role(&self) -> Role {
        match self.task {
            Task::Initial | Task::Eligible(_) => Role::Eligible,
            Task::Eroded => Role::Eroded,
            Task::Leader => Role::Leader,
            _ if self.place.is_root() => Role::Candidate,
            _ => Role::Tree,
        }
    }

    /// Works at the current task, and names the next one if this one is finished.
    #[inline]
    fn work(&mut self, now: &mut Activation) -> Option<Task> {
        let place = &mut self.place;
        match &mut self.task {
            Task::Initial => Some(lattice_consumption::begin(place, now)),
            Task::Eligible(eligible) => eligible.work(place, now),
            Task::Eroded => spanning_forest::join(place, now),
            Task::Candidate(candidate) => candidate.work(place, now),
            Task::Tree(tree) => tree.work(place, now),
            Task::Arbiter(arbiter) => arbiter.work(now),
            Task::CandidateAgreement(contender) => contender.work(place, now),
            Task::HandednessCommunication(_) if now.has_reached(Part::Election) => {
                Some(leader_election::begin(place))
            }
            Task::HandednessCommunication(communication) => communication.work(place, now),
            Task::FetchingCodes(reporter) => reporter.work(place, now),
            Task::Election(contest) => contest.work(place, now),
            Task::Eliminated | Task::Leader => None,
        }
    }
}

impl Algorithm for Election {
    type State = Voter;
    type Msg = Signal;

    fn initial(&self) -> Voter {
        Voter::default()
    }

    fn activate(
        &self,
        voter: &mut Voter,
        view: View,
        inbox: &Inbox<Signal>,
        coin: Option<bool>,
    ) -> Action<Signal> {
        let mut now = Activation::new(self.variant, view, inbox, coin);
        while let Some(next) = voter.work(&mut now) {
            voter.task = next;
            if now.is_over() {
                break;
            }
        }
        now.finish()
    }

    #[inline]
    fn phase(&self, voter: &Voter) -> u8 {
        voter.phase() as u8
    }
}
