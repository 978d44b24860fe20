//! The whole rule: which phase a particle is in, and how it passes to the next.

use crate::activation::{Activation, correct};
use crate::election::{Election, Signal, Voter};
use crate::plan::Plan;
use crate::role_assignment::{self, Cell};
use crate::shape_composition::{self, Link};
use crate::straightening::{self, Member};
use crate::{Family, Halt, Look, Phase, Variant};
use pseudopod_lattice::{Node, Shape};
use pseudopod_model::{Action, Algorithm, Inbox, Mail, View};
use serde::Serialize;
use std::sync::Arc;

/// What the particles are to form.
#[derive(Clone, Debug)]
pub enum Goal {
    /// A copy of this connected shape, at whatever scale fits.
    Shape(Shape),
    /// Whichever member of this family fits.
    Family(Family),
}

/// The universal algorithm, with the input that every particle is given.
#[derive(Clone, Debug)]
pub struct Formation {
    variant: Variant,
    /// For one, two and three Leaders, where the goal allows that many.
    plans: Arc<[Option<Plan>; 3]>,
}

/// A particle's whole memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct State {
    #[serde(flatten)]
    stage: Stage,
    /// Whether it corrects its labels; the election keeps this until it is over.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    mirrored: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[repr(u8)]
enum Stage {
    Election(Voter),
    /// A Leader among several, which has found that the goal lacks their symmetry.
    Symmetric(Voter),
    Straightening(Member),
    RoleAssignment(Cell),
    ShapeComposition(Link),
}

/// A message between particles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Msg(pub(crate) Message);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Message {
    Election(Signal),
    Straightening(straightening::Message),
    RoleAssignment(role_assignment::Message),
    ShapeComposition(shape_composition::Message),
}

impl Formation {
    pub fn new(variant: Variant, goal: Goal) -> Formation {
        let plans = Arc::new([1, 2, 3].map(|leaders| Plan::new(variant, &goal, leaders)));
        Formation { variant, plans }
    }

    fn plan(&self, leaders: u8) -> Option<&Plan> {
        self.plans
            .get(usize::from(leaders).checked_sub(1)?)?
            .as_ref()
    }

    /// The scale (for a family, the level) at which `n` particles under this many Leaders form the
    /// goal, or why they stop. It is worked out apart from the particles, which never see it.
    pub fn predict(&self, leaders: u8, n: u64) -> Result<u32, Halt> {
        let plan = self.plan(leaders).ok_or(Halt::Symmetric)?;
        plan.predict(n / u64::from(leaders)).ok_or(Halt::TooFew)
    }

    /// For observers: the nodes that one team will occupy. Its Leader begins straightening at the
    /// origin, with its directrix along (1, 0) and its next corrected port along (0, 1).
    pub fn footprint(&self, leaders: u8, n: u64) -> Option<Vec<Node>> {
        self.predict(leaders, n).ok()?;
        self.plan(leaders)?.footprint(n / u64::from(leaders))
    }

    /// For observers: how many Leaders were elected, if this particle knows.
    pub fn leaders(&self, state: &State) -> Option<u8> {
        match &state.stage {
            Stage::Election(_) => None,
            Stage::Symmetric(voter) => Some(voter.seat().peers.len() + 1),
            Stage::Straightening(member) => member.leaders(),
            Stage::RoleAssignment(cell) => Some(cell.line.leaders),
            Stage::ShapeComposition(link) => Some(link.leaders),
        }
    }

    /// For observers: a particle's state in the paper's terms.
    pub fn look(&self, state: &State) -> Look {
        let look = match &state.stage {
            Stage::Election(voter) => return voter.look(),
            Stage::Symmetric(voter) => {
                return Look {
                    halt: Some(Halt::Symmetric),
                    ..voter.look()
                };
            }
            Stage::Straightening(member) => member.look(),
            Stage::RoleAssignment(cell) => cell.look(),
            Stage::ShapeComposition(link) => link.look(),
        };
        let own = |port| correct(state.mirrored, port);
        Look {
            parent: look.parent.map(own),
            children: look.children.iter().map(own).collect(),
            directrix: look.directrix.map(own),
            mirrored: Some(state.mirrored),
            ..look
        }
    }

    /// Phases 1 to 4, on the signals in the inbox.
    fn vote(
        &self,
        voter: &mut Voter,
        view: View,
        inbox: &Inbox<Msg>,
        coin: Option<bool>,
        action: &mut Action<Msg>,
    ) {
        let mut signals = Mail::default();
        for (port, Msg(message)) in inbox.iter() {
            if let Message::Election(signal) = message {
                signals.put(port, signal);
            }
        }
        let answer = Election {
            variant: self.variant,
        }
        .activate(voter, view, &signals, coin);
        for (port, signal) in answer.outbox.iter() {
            action.send(port, Msg(Message::Election(signal)));
        }
        action.operation = answer.operation;
        action.ignores = answer.ignores;
        action.rests = answer.rests && !voter.is_leader();
    }

    /// Takes the place that the election gave this particle.
    fn take_seat(&self, voter: Voter) -> State {
        let seat = voter.seat();
        let stage = match self.plan(seat.peers.len() + 1) {
            Some(_) => Stage::Straightening(Member::new(seat, self.variant)),
            None => Stage::Symmetric(voter),
        };
        State {
            stage,
            mirrored: seat.mirrored,
        }
    }

    /// Works in the current stage, and gives the next if the particle has entered it.
    #[inline]
    fn work(&self, stage: &mut Stage, now: &mut Activation) -> Option<Stage> {
        match stage {
            Stage::ShapeComposition(link) => {
                link.activate(now);
                None
            }
            Stage::Straightening(member) => member
                .activate(now)
                .map(|line| Stage::RoleAssignment(Cell::new(line))),
            Stage::RoleAssignment(cell) => {
                let program = self.plan(cell.line.leaders)?.program();
                let mut link = cell.activate(program, now)?;
                // The tip lets one activation pass, so that no move is made in phase 6.
                if !cell.line.innermost {
                    link.activate(now);
                }
                Some(Stage::ShapeComposition(link))
            }
            Stage::Election(_) | Stage::Symmetric(_) => None,
        }
    }
}

impl Algorithm for Formation {
    type State = State;
    type Msg = Msg;

    fn initial(&self) -> State {
        State {
            stage: Stage::Election(Voter::default()),
            mirrored: false,
        }
    }

    #[inline]
    fn activate(
        &self,
        state: &mut State,
        view: View,
        inbox: &Inbox<Msg>,
        coin: Option<bool>,
    ) -> Action<Msg> {
        let mut action = Action::default();
        if let Stage::Election(voter) = &mut state.stage {
            let called = inbox
                .iter()
                .any(|(_, msg)| matches!(msg.0, Message::Straightening(_)));
            if !called && !voter.is_leader() {
                self.vote(voter, view, inbox, coin, &mut action);
                return action;
            }
            *state = self.take_seat(*voter);
            if !called {
                // A Leader is seen at the foot of its directrix before anything moves.
                return action;
            }
        }
        let mut now = Activation::new(self.variant, state.mirrored, view, inbox, &mut action);
        if let Some(next) = self.work(&mut state.stage, &mut now) {
            state.stage = next;
            now.stay_awake();
        }
        action
    }

    #[inline]
    fn phase(&self, state: &State) -> u8 {
        match &state.stage {
            Stage::Election(voter) | Stage::Symmetric(voter) => Election {
                variant: self.variant,
            }
            .phase(voter),
            Stage::Straightening(_) => Phase::Straightening as u8,
            Stage::RoleAssignment(_) => Phase::RoleAssignment as u8,
            Stage::ShapeComposition(_) => Phase::ShapeComposition as u8,
        }
    }
}
