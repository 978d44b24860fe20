//! An adversary that takes over from the built-in scheduler, once that has kept a tie, and runs the
//! teams at wildly different speeds.

use crate::picture::{Body, Picture};
use pseudopod_engine::Rng;
use pseudopod_formation::{Phase, Role};
use pseudopod_lattice::Node;
use std::collections::BTreeMap;

/// How much more often than the slowest a team may be picked. The last all but stops the others.
const SPEEDS: [u32; 4] = [1, 10, 1_000, 1_000_000];

/// The stages for which the speeds stay: from a constant change to a whole run.
const SPELLS: [u32; 4] = [5, 100, 5_000, u32::MAX];

pub struct Adversary {
    rng: Rng,
    /// By particle, a number below 6.
    teams: Vec<usize>,
    speeds: [u32; 6],
    spell: u32,
    stages: u32,
}

impl Adversary {
    pub fn new(seed: u64) -> Adversary {
        let mut rng = Rng::new(seed);
        let spell = SPELLS[rng.below(4) as usize];
        Adversary {
            rng,
            teams: Vec::new(),
            speeds: [1; 6],
            spell,
            stages: 0,
        }
    }

    /// Works out the teams, as a phase begins.
    pub fn observe(&mut self, picture: &Picture) {
        match picture.phase() {
            Phase::RoleAssignment => self.teams = by_directrix(picture),
            _ if self.teams.is_empty() => self.teams = by_tree(picture),
            _ => {}
        }
    }

    /// Some of the particles that have work to do, and at least one.
    pub fn choose(&mut self, mut enabled: Vec<u32>) -> Vec<u32> {
        if self.stages.is_multiple_of(self.spell) {
            self.speeds = [(); 6].map(|()| SPEEDS[self.rng.below(4) as usize]);
        }
        self.stages += 1;
        let (speeds, teams) = (self.speeds, &self.teams);
        let speed = |particle: u32| speeds[teams[particle as usize]];
        self.rng.shuffle(&mut enabled);
        let Some(sure) = enabled.iter().copied().max_by_key(|&it| speed(it)) else {
            return enabled;
        };
        enabled.retain(|&it| it == sure || self.rng.below(2 * speed(sure)) < speed(it));
        enabled
    }
}

fn by_directrix(picture: &Picture) -> Vec<usize> {
    let team = |body: &Body| body.sight.directrix.map_or(0, |way| way.index());
    picture.bodies.iter().map(team).collect()
}

fn by_tree(picture: &Picture) -> Vec<usize> {
    let roots = picture.with_role(&[Role::Candidate, Role::Leader]);
    let roots: Vec<Node> = roots.map(|body| body.home).collect();
    let parent = |body: &Body| Some((body.home, body.home.neighbour(body.sight.parent?)));
    let parents: BTreeMap<Node, Node> = picture.bodies.iter().filter_map(parent).collect();
    let team = |body: &Body| {
        let ancestors = std::iter::successors(Some(body.home), |node| parents.get(node).copied());
        let mut ancestors = ancestors.take(picture.bodies.len());
        ancestors.find_map(|node| roots.iter().position(|&root| root == node))
    };
    let teams = picture.bodies.iter().map(team);
    teams.map(Option::unwrap_or_default).collect()
}
