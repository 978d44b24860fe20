//! Unbreakable symmetry: a rotation whose centre is not a node.

use crate::Node;

/// A half turn about the midpoint of an edge, or a third of a turn about the centre of a face.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symmetry {
    order: u8,
    centre_sixths: [i64; 2],
}

impl Symmetry {
    /// The paper's *k*: 2 or 3.
    pub fn order(self) -> u8 {
        self.order
    }

    /// The angle of the rotation, in sixths of a turn.
    pub fn sixths(self) -> u8 {
        6 / self.order
    }

    /// The centre, in axial coordinates.
    pub fn centre(self) -> [f64; 2] {
        self.centre_sixths.map(|sixths| sixths as f64 / 6.0)
    }

    /// The centre's axial coordinates times six, which are whole.
    pub fn centre_sixths(self) -> [i64; 2] {
        self.centre_sixths
    }

    /// The `order` nodes nearest to the centre, counterclockwise from the least.
    pub fn core(self) -> Vec<Node> {
        let [q, r] = self.centre_sixths.map(|sixths| sixths.div_euclid(6) as i32);
        let fractions = self.centre_sixths.map(|sixths| sixths.rem_euclid(6));
        let least = Node::new(q, r + i32::from(matches!(fractions, [3, 3] | [4, 4])));
        std::iter::successors(Some(least), |&node| Some(self.rotate(node)))
            .take(self.order.into())
            .collect()
    }

    /// The node turned counterclockwise about the centre by [`Symmetry::sixths`].
    pub fn rotate(self, node: Node) -> Node {
        let [q, r] = self.rotate_wide(node);
        Node::new(q as i32, r as i32)
    }

    fn rotate_wide(self, node: Node) -> [i64; 2] {
        let [cq, cr] = self.centre_sixths;
        let (q, r) = (6 * i64::from(node.q) - cq, 6 * i64::from(node.r) - cr);
        let (q, r) = if self.order == 2 {
            (-q, -r)
        } else {
            (-q - r, q)
        };
        [(q + cq) / 6, (r + cr) / 6]
    }
}

/// The unbreakable symmetry of a set of distinct nodes, if it has one.
pub fn symmetry(nodes: &[Node]) -> Option<Symmetry> {
    let candidate = rotation_about_centroid(nodes)?;
    let mut sorted = nodes.to_vec();
    sorted.sort_unstable();
    let keeps = |&node: &Node| match candidate.rotate_wide(node).map(i32::try_from) {
        [Ok(q), Ok(r)] => sorted.binary_search(&Node::new(q, r)).is_ok(),
        _ => false,
    };
    sorted.iter().all(keeps).then_some(candidate)
}

/// A rotation that keeps a set keeps its centroid, so there is one candidate at most.
fn rotation_about_centroid(nodes: &[Node]) -> Option<Symmetry> {
    let count = nodes.len() as i64;
    let mean = |axis: fn(&Node) -> i32| {
        let sixths: i64 = nodes.iter().map(|node| 6 * i64::from(axis(node))).sum();
        (sixths.checked_rem(count)? == 0).then(|| sixths / count)
    };
    let centre_sixths = [mean(|node| node.q)?, mean(|node| node.r)?];
    let order = match centre_sixths.map(|sixths| sixths.rem_euclid(6)) {
        [3, 0] | [0, 3] | [3, 3] => 2,
        [2, 2] | [4, 4] => 3,
        _ => return None,
    };
    Some(Symmetry {
        order,
        centre_sixths,
    })
}
