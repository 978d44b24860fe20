//! Section 3.1: corner particles eliminate themselves until 1, 2 or 3 Candidates are left.

use super::signal::{Part, Signal};
use super::{Activation, Place, Task, spanning_forest};
use pseudopod_model::{Cell, Port, PortSet};
use serde::Serialize;

/// How many Eligible neighbours a corner particle has. They are consecutive.
///
/// ```text
///    · ·      · ·      · E      · E
///   · p ·    · p E    · p E    · p E  ← the middle neighbour
///    · ·      · ·      · ·      · E
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub enum Corner {
    #[serde(rename = "0-corner")]
    Zero,
    #[serde(rename = "1-corner")]
    One,
    #[serde(rename = "2-corner")]
    Two,
    #[serde(rename = "3-corner")]
    Three,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Eligible {
    /// The neighbours that are Eligible, Candidates included.
    eligible: PortSet,
    candidates: PortSet,
    /// The neighbours that have said nothing yet.
    unheard: PortSet,
    /// What each Eligible neighbour was when it was last active.
    corners: [Option<Corner>; 6],
}

/// A Candidate that waits for the other Eligible particles to become Candidates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Candidate {
    undecided: PortSet,
}

enum Fate {
    Eliminated,
    Candidate,
}

/// The first activation. Nobody moves before everyone has had it, so the view is the start.
pub fn begin(place: &mut Place, now: &mut Activation) -> Task {
    place.neighbours = now.view.ports_with(Cell::Head);
    let eligible = Eligible {
        eligible: place.neighbours,
        candidates: PortSet::EMPTY,
        unheard: place.neighbours,
        corners: [None; 6],
    };
    eligible.announce(now);
    Task::Eligible(eligible)
}

impl Eligible {
    pub fn work(&mut self, place: &mut Place, now: &mut Activation) -> Option<Task> {
        let before = self.corner();
        for (port, signal) in now.inbox.iter() {
            self.read(port, signal);
        }
        if self.corner() != before {
            self.announce(now);
        }
        let fate = self.fate()?;
        // Neighbours speak only of changes, so silence is the paper's Stable flag.
        let stable = now.inbox.is_empty();
        if !stable {
            now.stay_awake();
            return None;
        }
        Some(match fate {
            Fate::Eliminated => {
                now.broadcast(self.eligible, Signal::NotEligible);
                Task::Eroded
            }
            Fate::Candidate => {
                now.broadcast(self.eligible, Signal::Candidate);
                place.peers = self.eligible;
                let undecided = self.eligible - self.candidates;
                Task::Candidate(Candidate { undecided })
            }
        })
    }

    fn read(&mut self, port: Port, signal: Signal) {
        self.unheard.remove(port);
        self.corners[port.index()] = None;
        match signal {
            Signal::Eligible { corner } => self.corners[port.index()] = corner,
            Signal::NotEligible => self.eligible.remove(port),
            Signal::Candidate => self.candidates.insert(port),
            _ => {}
        }
    }

    fn announce(&self, now: &mut Activation) {
        let corner = self.corner();
        now.broadcast(self.eligible, Signal::Eligible { corner });
    }

    fn corner(&self) -> Option<Corner> {
        let adjacent_pairs = (self.eligible & self.eligible.turned(1)).len();
        match (self.eligible.len(), adjacent_pairs) {
            (0, _) => Some(Corner::Zero),
            (1, _) => Some(Corner::One),
            (2, 1) => Some(Corner::Two),
            (3, 2) => Some(Corner::Three),
            _ => None,
        }
    }

    /// What it will do once Stable, if anything.
    fn fate(&self) -> Option<Fate> {
        if !self.unheard.is_empty() {
            return None;
        }
        match self.corner()? {
            Corner::Three if self.is_locked() => None,
            Corner::Three => Some(Fate::Eliminated),
            corner if self.all_are(self.eligible - self.candidates, corner) => {
                Some(Fate::Candidate)
            }
            _ => Some(Fate::Eliminated),
        }
    }

    fn is_locked(&self) -> bool {
        let middle = self.eligible.turned(1) & self.eligible.turned(5) & self.eligible;
        self.all_are(middle, Corner::Three)
    }

    fn all_are(&self, ports: PortSet, corner: Corner) -> bool {
        ports
            .iter()
            .all(|port| self.corners[port.index()] == Some(corner))
    }
}

impl Candidate {
    /// A tree begun any earlier could take in a particle that is about to become a Candidate.
    pub fn work(&mut self, place: &Place, now: &mut Activation) -> Option<Task> {
        self.undecided = self.undecided - now.heard(Signal::Candidate);
        let all_decided = self.undecided.is_empty() || now.has_reached(Part::Forest);
        all_decided.then(|| spanning_forest::begin(place, now))
    }
}
