//! Section 3.2: a tree grows from each Candidate, and Tree-Done comes back from the leaves.

use super::candidate_agreement::{self, Arbiter};
use super::signal::{Part, Signal};
use super::{Activation, Place, Task};
use pseudopod_model::{Port, PortSet};
use serde::Serialize;

/// A particle whose Tree flag is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Tree {
    is_in_tree: PortSet,
    /// The children, and the other candidates, that have sent Tree-Done.
    tree_done: PortSet,
    sent_tree_done: bool,
}

/// Sets the Tree flag, and tells the neighbours.
pub fn begin(place: &Place, now: &mut Activation) -> Task {
    now.broadcast(place.neighbours, Signal::Tree);
    if let Some(parent) = place.parent {
        now.send(parent, Signal::Parent);
    }
    Task::Tree(Tree::default())
}

/// An eroded particle takes as its parent the first neighbour that it hears is in a tree.
pub fn join(place: &mut Place, now: &mut Activation) -> Option<Task> {
    place.parent = Some(now.heard(Signal::Tree).first()?);
    Some(begin(place, now))
}

impl Tree {
    pub fn work(&mut self, place: &mut Place, now: &mut Activation) -> Option<Task> {
        if !now.has_reached(Part::CandidateAgreement) {
            for (port, signal) in now.inbox.iter() {
                self.read(port, signal, place);
            }
            self.report(place, now);
            if !self.forest_is_done(place) {
                return None;
            }
            // No particle moves in this phase, not even in the stage that ends it.
            now.end();
        }
        Some(if place.is_root() {
            candidate_agreement::begin(place, now)
        } else {
            Task::Arbiter(Arbiter::default())
        })
    }

    fn read(&mut self, port: Port, signal: Signal, place: &mut Place) {
        if signal.part() != Part::Forest {
            return;
        }
        self.is_in_tree.insert(port);
        if signal != Signal::Tree && !place.peers.contains(port) {
            place.children.insert(port);
        }
        if signal == Signal::TreeDone {
            self.tree_done.insert(port);
        }
    }

    fn report(&mut self, place: &Place, now: &mut Activation) {
        let done = self.is_in_tree == place.neighbours && place.children.is_subset(self.tree_done);
        if done && !self.sent_tree_done {
            self.sent_tree_done = true;
            match place.parent {
                Some(parent) => now.send(parent, Signal::TreeDone),
                None => now.broadcast(place.peers, Signal::TreeDone),
            }
        }
    }

    fn forest_is_done(&self, place: &Place) -> bool {
        place.is_root() && self.sent_tree_done && place.peers.is_subset(self.tree_done)
    }
}
