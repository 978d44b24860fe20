//! The sets of particles that a scheduler or a labelling treats alike.

use crate::SetupError;
use pseudopod_lattice::{Node, symmetry};
use rustc_hash::FxHashMap;

/// A partition of the particles into classes of one size.
pub(crate) struct Classes {
    pub size: u32,
    /// Class after class.
    pub members: Vec<u32>,
}

impl Classes {
    pub fn singletons(n: usize) -> Classes {
        Classes {
            size: 1,
            members: (0..n as u32).collect(),
        }
    }

    /// The orbits of the unbreakable symmetry, each in the order of its rotation.
    pub fn symmetric(nodes: &[Node]) -> Result<Classes, SetupError> {
        let turn = symmetry(nodes).ok_or(SetupError::NoSymmetry)?;
        let mut unclassed: FxHashMap<Node, u32> = nodes.iter().copied().zip(0..).collect();
        let mut members = Vec::with_capacity(nodes.len());
        for &(mut node) in nodes {
            while let Some(particle) = unclassed.remove(&node) {
                members.push(particle);
                node = turn.rotate(node);
            }
        }
        Ok(Classes {
            size: turn.order().into(),
            members,
        })
    }
}
