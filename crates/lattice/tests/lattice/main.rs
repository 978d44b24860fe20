//! The lattice, through its public interface.

mod node_sets;
mod shapes;

use pseudopod_lattice::{Direction, Isometry, Node};

fn node([q, r]: [i32; 2]) -> Node {
    Node::new(q, r)
}

/// A seeded source of numbers below a bound.
fn dice(mut seed: u64) -> impl FnMut(i32) -> i32 {
    move |bound| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as i32 % bound
    }
}

#[test]
fn directions_and_nodes_turn_and_mirror_alike() {
    let offsets = [[1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]].map(node);
    assert_eq!(Node::ORIGIN.neighbours(), offsets);
    for way in Direction::ALL {
        assert_eq!(way.opposite().offset(), -way.offset());
        assert_eq!(Node::ORIGIN.direction_to(way.offset() * 5), Some(way));
        for isometry in Isometry::all() {
            assert_eq!(
                isometry.direction(way).offset(),
                isometry.node(way.offset())
            );
        }
    }
    assert_eq!(Node::ORIGIN.direction_to(node([2, -1])), None);
    assert_eq!(Node::ORIGIN.direction_to(Node::ORIGIN), None);
    assert_eq!(
        node([i32::MIN; 2]).distance(node([i32::MAX; 2])),
        2 * u64::from(u32::MAX)
    );
}
