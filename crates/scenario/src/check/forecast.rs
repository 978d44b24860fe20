//! What a given number of leaders will make of a given number of particles.

use crate::{Outcome, Scenario, Start, Variant, limits};
use pseudopod_formation::{Formation, Goal};
use serde::Serialize;

/// How a run ends if this many leaders arise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Case {
    pub leaders: u8,
    pub outcome: Outcome,
    /// For a computable shape, its level.
    pub scale: Option<u32>,
}

/// The nearest numbers of particles that work, on either side of one that does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Nearest {
    pub below: Option<u32>,
    pub above: Option<u32>,
}

pub(super) struct Forecast<'a> {
    pub scenario: &'a Scenario,
    pub formation: &'a Formation,
}

impl Forecast<'_> {
    pub fn n(&self) -> u32 {
        self.scenario.start.n()
    }

    pub fn case(&self, leaders: u8) -> Case {
        let prediction = self.formation.predict(leaders, self.n().into());
        Case {
            leaders,
            outcome: prediction.map_or_else(Outcome::from, |_| Outcome::Formed),
            scale: prediction.ok(),
        }
    }

    /// Only counts that a start like this one can have are tried.
    pub fn nearest(&self, leaders: u8) -> Nearest {
        let step = match self.scenario.start {
            Start::Generated { kind, .. } => kind.symmetry().max(leaders),
            Start::Nodes(_) => leaders,
        };
        let works = |n: &u32| {
            n.is_multiple_of(step.into()) && self.formation.predict(leaders, (*n).into()).is_ok()
        };
        Nearest {
            below: (1..self.n()).rev().find(works),
            above: (self.n() + 1..=limits::PARTICLES).find(works),
        }
    }

    pub fn improved_would_form(&self, goal: Goal, leaders: u8) -> bool {
        self.scenario.algorithm != Variant::Improved
            && Formation::new(Variant::Improved, goal)
                .predict(leaders, self.n().into())
                .is_ok()
    }
}
