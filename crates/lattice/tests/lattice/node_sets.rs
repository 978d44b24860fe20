//! Pieces, holes and symmetry of sets of nodes.

use crate::{dice, node};
use pseudopod_lattice::{Direction, Node, Region, holes, pieces, symmetry};
use std::collections::BTreeSet;

fn flood(mut left: BTreeSet<Node>) -> Vec<Vec<Node>> {
    let mut regions = Vec::new();
    while let Some(first) = left.pop_first() {
        let (mut region, mut fresh) = (Vec::new(), vec![first]);
        while let Some(node) = fresh.pop() {
            region.push(node);
            fresh.extend(
                node.neighbours()
                    .into_iter()
                    .filter(|next| left.remove(next)),
            );
        }
        region.sort();
        regions.push(region);
    }
    regions
}

#[test]
fn pieces_and_holes_are_what_a_flood_fill_finds() {
    let listed = |regions: Vec<Region>| -> Vec<Vec<Node>> {
        regions.iter().map(|r| r.nodes().collect()).collect()
    };
    let mut roll = dice(1);
    for _ in 0..2000 {
        let nodes: Vec<Node> = (0..roll(90)).map(|_| node([roll(8), roll(8)])).collect();
        let frame = (0..100).map(|i| node([i / 10 - 1, i % 10 - 1]));
        assert_eq!(
            listed(pieces(&nodes)),
            flood(nodes.iter().copied().collect())
        );
        assert_eq!(
            listed(holes(&nodes)),
            flood(frame.filter(|n| !nodes.contains(n)).collect())[1..]
        );
    }
}

#[test]
fn a_huge_hole_is_cheap() {
    let side = 20_000;
    let along =
        |way: Direction| (0..side).map(move |i| way.offset() * side + way.rotated(2).offset() * i);
    let ring: Vec<Node> = Direction::ALL.into_iter().flat_map(along).collect();
    let sizes = |regions: Vec<Region>| regions.iter().map(Region::size).collect::<Vec<_>>();
    assert_eq!(sizes(pieces(&ring)), [120_000]);
    assert_eq!(sizes(holes(&ring)), [3 * 20_000 * 19_999 + 1]);
}

#[test]
fn the_ends_of_the_range_do_not_overflow() {
    let (low, high) = (i32::MIN, i32::MAX);
    let corners = [[low, low], [low, high], [high, low], [high, high]].map(node);
    assert_eq!((pieces(&corners).len(), holes(&corners).len()), (4, 0));
    assert_eq!(
        symmetry(&corners).map(|turn| turn.centre()),
        Some([-0.5, -0.5])
    );
    let triangle = [[low, low], [low, high - 1], [high - 1, low]].map(node);
    assert_eq!(symmetry(&triangle).map(|turn| turn.order()), Some(3));
    assert_eq!(symmetry(&[]), None);
}

#[test]
fn a_symmetry_is_unbreakable_only_off_the_nodes() {
    let at = node([-7, 3]);
    for way in Direction::ALL {
        let face = [at, at.neighbour(way), at.neighbour(way.counterclockwise())];
        for order in [2, 3] {
            let turn = symmetry(&face[..order]).unwrap();
            assert_eq!(
                (usize::from(turn.order()), turn.rotate(at)),
                (order, face[1])
            );
            assert_eq!(
                BTreeSet::from_iter(turn.core()),
                face[..order].iter().copied().collect()
            );
        }
        assert_eq!(
            symmetry(&[at.neighbour(way), at, at.neighbour(way.opposite())]),
            None
        );
    }
    // The centroid is the midpoint of an edge, but no half turn keeps the set.
    assert_eq!(
        symmetry(&[[-2, 0], [0, 0], [1, 0], [3, 0]].map(node)).map(|t| t.order()),
        Some(2)
    );
    assert_eq!(symmetry(&[[-3, 0], [0, 0], [2, 0], [3, 0]].map(node)), None);
}
