//! Minimal form, scale and similarity.

use super::{Shape, build, face, sorted_set};
use crate::{Direction, Isometry, Node};

/// How a minimal shape lies on a set of nodes: scaled, then turned or mirrored, then moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Similarity {
    pub scale: u32,
    pub isometry: Isometry,
    pub offset: Node,
}

impl Similarity {
    /// The image of a node of [`Shape::minimal`].
    pub fn apply(self, node: Node) -> Node {
        self.isometry.node(node * self.scale as i32) + self.offset
    }
}

impl Shape {
    /// The minimal equivalent shape, with its least node at the origin, and this shape's scale.
    ///
    /// The scale is the coarsest lattice that holds every corner. The greatest common divisor of
    /// the side lengths can be too large, since it does not see where a hole lies.
    pub fn minimal(&self) -> (Shape, u32) {
        let origin = self.nodes[0];
        let corners = self.nodes.iter().filter(|&&node| self.is_corner(node));
        let scale = corners
            .flat_map(|&node| <[i32; 2]>::from(node - origin))
            .fold(0, gcd);
        let (mut triangles, mut edges) = (Vec::new(), Vec::new());
        for &node in &self.nodes {
            let Node { q, r } = node - origin;
            if q % scale != 0 || r % scale != 0 {
                continue;
            }
            let coarse = Node::new(q / scale, r / scale);
            for way in Direction::ALL {
                edges.extend(
                    self.has_edge(node, way)
                        .then(|| [coarse, coarse.neighbour(way)]),
                );
                triangles.extend(self.has_face(node, way).then(|| face(coarse, way)));
            }
        }
        (Shape::from_units(triangles, edges), scale.unsigned_abs())
    }

    /// Whether the shape is anything here but the whole plane, a half-plane or a straight line.
    fn is_corner(&self, node: Node) -> bool {
        let bits = |has: fn(&Shape, Node, Direction) -> bool, from: Direction| {
            (0..6)
                .map(|i| u8::from(has(self, node, from.rotated(i))) << i)
                .sum::<u8>()
        };
        !Direction::ALL.into_iter().any(|from| {
            matches!(
                (bits(Shape::has_edge, from), bits(Shape::has_face, from)),
                (_, 0b11_1111) | (0b00_1111, 0b00_0111) | (0b00_1001, 0)
            )
        })
    }

    /// The shape enlarged about the origin. [`Shape::MAX_NODES`] does not apply.
    ///
    /// # Panics
    /// If `factor` is 0, or takes a node out of range.
    pub fn scaled(&self, factor: u32) -> Shape {
        let grow = |node: Node| {
            let factor = i32::try_from(factor).unwrap_or(i32::MAX);
            Node::new(node.q.saturating_mul(factor), node.r.saturating_mul(factor))
        };
        let triangles: Vec<_> = self
            .triangles
            .iter()
            .map(|corners| corners.map(grow))
            .collect();
        let edges: Vec<_> = self.bare_edges().map(|ends| ends.map(grow)).collect();
        let Ok(shape) = build::union(&triangles, &edges, usize::MAX) else {
            panic!("a shape cannot be scaled by 0, or out of range");
        };
        shape
    }

    /// The size of [`Shape::scaled`], the paper's *P(λ)*; it saturates.
    pub fn size_at(&self, factor: u32) -> u64 {
        let within_edge = u64::from(factor.saturating_sub(1));
        let within_face = within_edge * within_edge.saturating_sub(1) / 2;
        (self.nodes.len() as u64 + self.edges.len() as u64 * within_edge)
            .saturating_add(within_face.saturating_mul(self.triangles.len() as u64))
    }

    /// The nodes of [`Shape::scaled`], in order, without building its edges and faces.
    pub fn nodes_at(&self, factor: u32) -> Vec<Node> {
        let side = factor as i32;
        let mut nodes: Vec<Node> = self.nodes.iter().map(|&node| node * side).collect();
        for &[a, b] in &self.edges {
            nodes.extend((1..side).map(|i| a * side + (b - a) * i));
        }
        for &[a, b, c] in &self.triangles {
            for i in 1..side {
                nodes.extend((1..side - i).map(|j| a * side + (b - a) * i + (c - a) * j));
            }
        }
        sorted_set(nodes)
    }

    /// How `occupied` forms a shape equivalent to this one, if it does: it must be exactly the
    /// nodes of such a shape. The scale is relative to [`Shape::minimal`].
    pub fn similarity(&self, occupied: &[Node]) -> Option<Similarity> {
        let occupied = sorted_set(occupied.to_vec());
        let (minimal, _) = self.minimal();
        let size = occupied.len() as u64;
        let scale = (1..).find(|&scale| minimal.size_at(scale) >= size)?;
        if minimal.size_at(scale) != size {
            return None;
        }
        let nodes = minimal.nodes_at(scale);
        Isometry::all().find_map(|isometry| {
            let image = sorted_set(nodes.iter().map(|&node| isometry.node(node)).collect());
            let shift =
                |a: &Node, b: &Node| Some(Node::new(a.q.checked_sub(b.q)?, a.r.checked_sub(b.r)?));
            let offset = shift(&occupied[0], &image[0])?;
            let fits = occupied
                .iter()
                .zip(&image)
                .all(|(a, b)| shift(a, b) == Some(offset));
            fits.then_some(Similarity {
                scale,
                isometry,
                offset,
            })
        })
    }
}

fn gcd(a: i32, b: i32) -> i32 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}
