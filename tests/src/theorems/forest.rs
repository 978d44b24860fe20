//! The forest that the particles' Parent variables describe, on the nodes of the start.

use crate::picture::{Body, Picture, Sight};
use crate::{Verdict, ensure};
use pseudopod_lattice::{Direction, Node, symmetry};
use std::collections::BTreeMap;

pub struct Forest(BTreeMap<Node, Sight>);

impl Forest {
    pub fn of(picture: &Picture) -> Forest {
        let entry = |body: &Body| (body.home, body.sight);
        Forest(picture.bodies.iter().map(entry).collect())
    }

    pub fn roots(&self) -> Vec<Node> {
        let roots = self.0.iter().filter(|(_, sight)| sight.parent.is_none());
        roots.map(|(&node, _)| node).collect()
    }

    fn parent(&self, node: Node) -> Option<Node> {
        Some(node.neighbour(self.0.get(&node)?.parent?))
    }

    fn children(&self, node: Node) -> impl Iterator<Item = Node> {
        let known = self.0.get(&node).map_or([false; 6], |sight| sight.children);
        let ways = Direction::ALL.into_iter();
        ways.filter(move |way| known[way.index()])
            .map(move |way| node.neighbour(way))
    }

    /// Whether every child that a particle lists has it as its parent.
    pub fn children_are_true(&self) -> Verdict {
        for &node in self.0.keys() {
            for child in self.children(node) {
                let parent = self.parent(child);
                ensure!(parent == Some(node), "{child} is not the child of {node}");
            }
        }
        Ok(())
    }

    /// Whether the lists of children lead from these nodes to every particle, once.
    pub fn spans_from(&self, tops: &[Node]) -> Verdict {
        self.children_are_true()?;
        let mut reached = tops.to_vec();
        let mut next = 0;
        while let Some(&node) = reached.get(next).filter(|_| next <= self.0.len()) {
            reached.extend(self.children(node));
            next += 1;
        }
        let (reached, n) = (reached.len(), self.0.len());
        ensure!(reached == n, "the trees hold {reached} of {n} particles");
        Ok(())
    }

    /// The particles that have a parent which does not list them yet.
    pub fn unclaimed(&self) -> Vec<Node> {
        let is_unclaimed = |&node: &Node| {
            let parent = self.parent(node);
            parent.is_some_and(|parent| self.children(parent).all(|child| child != node))
        };
        self.0.keys().copied().filter(is_unclaimed).collect()
    }

    /// Whether a rotation of order `k` about no node carries the forest onto itself.
    pub fn is_symmetric(&self, k: usize) -> Verdict {
        let nodes: Vec<Node> = self.0.keys().copied().collect();
        let turn = symmetry(&nodes).filter(|turn| usize::from(turn.order()) == k);
        let turn = turn.ok_or(format!("{k} Leaders tie on a start without that symmetry"))?;
        for node in nodes {
            let turned = self.parent(node).map(|parent| turn.rotate(parent));
            let image = self.parent(turn.rotate(node));
            ensure!(turned == image, "{k} Leaders tie, but differ at {node}");
        }
        Ok(())
    }
}
