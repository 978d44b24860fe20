//! Pieces and holes of a set of nodes.
//!
//! Both are found on runs of nodes with equal *q*, so the work depends on the number of nodes and
//! not on the area that they enclose.

use crate::Node;

/// A connected set of nodes, stored compactly: a hole can be far larger than the set around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    runs: Vec<Run>,
}

/// The nodes from `(q, low)` to `(q, high)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Run {
    q: i64,
    low: i64,
    high: i64,
}

/// Beyond every node.
const FAR: i64 = 1 << 40;

impl Region {
    /// The least node.
    pub fn first(&self) -> Node {
        Node::new(self.runs[0].q as i32, self.runs[0].low as i32)
    }

    /// The number of nodes.
    pub fn size(&self) -> u64 {
        let length = |run: &Run| run.high.abs_diff(run.low) + 1;
        self.runs.iter().map(length).sum()
    }

    /// The nodes, in order.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + '_ {
        let nodes =
            |&Run { q, low, high }| (low..=high).map(move |r| Node::new(q as i32, r as i32));
        self.runs.iter().flat_map(nodes)
    }
}

/// The connected pieces of a set of nodes, ordered by their least nodes.
pub fn pieces(nodes: &[Node]) -> Vec<Region> {
    regions(&runs(nodes))
}

/// The enclosed regions of unoccupied nodes, ordered by their least nodes.
pub fn holes(nodes: &[Node]) -> Vec<Region> {
    let mut regions = regions(&gaps(&runs(nodes)));
    regions.retain(|region| {
        region
            .runs
            .iter()
            .all(|run| run.low > -FAR && run.high < FAR)
    });
    regions
}

fn runs(nodes: &[Node]) -> Vec<Run> {
    let mut sorted = nodes.to_vec();
    sorted.sort_unstable();
    let mut runs: Vec<Run> = Vec::new();
    for node in sorted {
        let (q, r) = (i64::from(node.q), i64::from(node.r));
        match runs.last_mut() {
            Some(run) if run.q == q && run.high + 1 >= r => run.high = r,
            _ => runs.push(Run { q, low: r, high: r }),
        }
    }
    runs
}

/// The unoccupied runs of every column that is occupied or next to one that is.
fn gaps(runs: &[Run]) -> Vec<Run> {
    let whole = |q| Run {
        q,
        low: -FAR,
        high: FAR,
    };
    let mut gaps: Vec<Run> = Vec::new();
    for column in runs.chunk_by(|a, b| a.q == b.q) {
        let q = column[0].q;
        gaps.pop_if(|gap| gap.q == q);
        if gaps.last().is_none_or(|gap| gap.q < q - 1) {
            gaps.push(whole(q - 1));
        }
        let mut low = -FAR;
        for run in column {
            gaps.push(Run {
                q,
                low,
                high: run.low - 1,
            });
            low = run.high + 1;
        }
        gaps.extend([Run { q, low, high: FAR }, whole(q + 1)]);
    }
    gaps
}

/// Joins sorted, maximal runs into connected regions.
fn regions(runs: &[Run]) -> Vec<Region> {
    let mut parents: Vec<usize> = (0..runs.len()).collect();
    let mut ahead = 0;
    for (i, run) in runs.iter().enumerate() {
        // (q, r) touches (q + 1, r − 1) and (q + 1, r).
        let is_behind = |next: &Run| (next.q, next.high) < (run.q + 1, run.low - 1);
        let touches = |next: &&Run| next.q == run.q + 1 && next.low <= run.high;
        ahead += runs[ahead..]
            .iter()
            .take_while(|next| is_behind(next))
            .count();
        for j in ahead..ahead + runs[ahead..].iter().take_while(touches).count() {
            let (a, b) = (root(&mut parents, i), root(&mut parents, j));
            parents[a.max(b)] = a.min(b);
        }
    }
    let mut regions: Vec<Region> = Vec::new();
    let mut region_of = vec![0; runs.len()];
    for (i, &run) in runs.iter().enumerate() {
        let root = root(&mut parents, i);
        if root == i {
            region_of[i] = regions.len();
            regions.push(Region { runs: vec![run] });
        } else {
            regions[region_of[root]].runs.push(run);
        }
    }
    regions
}

fn root(parents: &mut [usize], mut i: usize) -> usize {
    while parents[i] != i {
        parents[i] = parents[parents[i]];
        i = parents[i];
    }
    i
}
