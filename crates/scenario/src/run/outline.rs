//! Where the target will lie, worked out by an observer. The particles never see it.

use super::Run;
use crate::{Role, edit};
use pseudopod_formation::Goal;
use pseudopod_lattice::{Isometry, Node};
use serde::Serialize;

/// How the formed shape lies: the target as drawn, reflected in the *x* axis if `mirrored`, and
/// then turned counterclockwise. Of equal answers, it is an unmirrored one with the least turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Orientation {
    pub sixths: u8,
    pub mirrored: bool,
}

impl Orientation {
    /// Takes a node of the formed shape to where it would be, were the shape upright.
    pub(crate) fn undo(self, node: Node) -> Node {
        let node = node.rotated(6 - self.sixths);
        if self.mirrored {
            node.reflected()
        } else {
            node
        }
    }
}

pub(super) struct Outline {
    /// In order.
    pub nodes: Vec<Node>,
    pub orientation: Option<Orientation>,
}

impl Outline {
    /// As straightening begins.
    pub fn of(run: &Run) -> Option<Outline> {
        let (formation, leaders) = (run.engine.algorithm(), run.leaders?);
        let footprint = formation.footprint(leaders, run.n().into())?;
        let (origin, along, across) = run.engine.particles().find_map(|particle| {
            let look = formation.look(particle.state);
            let port = look.directrix.filter(|_| look.role == Role::Leader)?;
            let next = if look.mirrored == Some(true) {
                port.previous()
            } else {
                port.next()
            };
            let step = |port| particle.labelling.direction(port).offset();
            Some((
                particle.tail.unwrap_or(particle.head),
                step(port),
                step(next),
            ))
        })?;
        // Leaders stay tied only around the centre of the start's own symmetry.
        let turn = run.symmetry.filter(|_| leaders > 1);
        let team = footprint
            .iter()
            .map(|node| origin + along * node.q + across * node.r);
        let mut nodes: Vec<Node> = team.flat_map(|node| edit::images(node, turn)).collect();
        nodes.sort_unstable();
        let orientation = placement(&run.goal, &nodes).map(|(_, turn)| Orientation {
            sixths: turn.sixths,
            mirrored: turn.reflected,
        });
        Some(Outline { nodes, orientation })
    }
}

/// The scale at which these nodes are exactly a copy of the goal, and how the copy is turned.
pub(super) fn placement(goal: &Goal, nodes: &[Node]) -> Option<(u32, Isometry)> {
    match goal {
        Goal::Shape(shape) => shape
            .similarity(nodes)
            .map(|copy| (copy.scale, copy.isometry)),
    }
}
