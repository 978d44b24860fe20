//! Shapes: their facts, their errors, and what similarity keeps.

use crate::{dice, node};
use pseudopod_lattice::{Direction, Isometry, Node, Piece, Shape, ShapeError};

type Corners<const N: usize> = [[i32; 2]; N];

fn build(triangles: &[Corners<3>], edges: &[Corners<2>]) -> Result<Shape, ShapeError> {
    let triangles: Vec<_> = triangles.iter().map(|t| t.map(node)).collect();
    let edges: Vec<_> = edges.iter().map(|e| e.map(node)).collect();
    Shape::new(&triangles, &edges)
}

fn up(q: i32, r: i32, side: i32) -> Corners<3> {
    [[q, r], [q + side, r], [q, r + side]]
}

fn sides(corners: &[[i32; 2]]) -> Vec<Corners<2>> {
    (0..corners.len())
        .map(|i| [corners[i], corners[(i + 1) % corners.len()]])
        .collect()
}

/// The scale; of the minimal shape its size, edges, triangles, symmetry and size at scale 7; holes.
fn facts(triangles: &[Corners<3>], edges: &[Corners<2>]) -> [usize; 7] {
    let (shape, scale) = build(triangles, edges).unwrap().minimal();
    let symmetry = shape.symmetry().map_or(1, |turn| turn.order().into());
    [
        scale as usize,
        shape.nodes().len(),
        shape.edges().len(),
        shape.triangles().len(),
        symmetry,
        shape.size_at(7) as usize,
        shape.hole_count(),
    ]
}

#[test]
fn known_shapes_have_their_facts() {
    let unit = up(0, 0, 1);
    let hexagon = sides(&Node::ORIGIN.neighbours().map(<[i32; 2]>::from));
    let wedges: Vec<_> = hexagon.iter().map(|&[a, b]| [a, b, [0, 0]]).collect();
    let rhombus = [unit, [[0, 0], [1, -1], [1, 0]]];
    let blades = [[[-1, 0], [0, 0]], [[0, 1], [0, 2]], [[1, 0], [2, -1]]];
    assert_eq!(facts(&[], &[[[0, 0], [1, 0]]]), [1, 2, 1, 0, 2, 8, 0]);
    assert_eq!(facts(&[], &[[[0, 0], [4, 0]]]), [4, 2, 1, 0, 2, 8, 0]);
    assert_eq!(facts(&[unit], &[]), [1, 3, 3, 1, 3, 36, 0]);
    assert_eq!(facts(&[up(0, 0, 6)], &[]), [6, 3, 3, 1, 3, 36, 0]);
    assert_eq!(facts(&[], &sides(&unit)), [1, 3, 3, 0, 3, 21, 1]);
    assert_eq!(facts(&wedges, &[]), [1, 7, 12, 6, 1, 169, 0]);
    assert_eq!(facts(&[], &hexagon), [1, 6, 6, 0, 1, 42, 1]);
    assert_eq!(
        facts(&rhombus, &[[[0, 1], [0, 2]], [[1, -2], [1, -1]]]),
        [1, 6, 7, 2, 2, 78, 0]
    );
    assert_eq!(
        facts(&[], &sides(&[[0, 0], [0, 1], [1, 0], [1, -1]])),
        [1, 4, 4, 0, 2, 28, 1]
    );
    assert_eq!(facts(&[unit, up(0, 0, -1)], &[]), [1, 5, 6, 2, 1, 71, 0]);
    assert_eq!(
        facts(&[unit, up(0, 1, 1), up(1, 0, 1)], &[]),
        [1, 6, 9, 3, 3, 105, 1]
    );
    assert_eq!(facts(&[unit], &blades), [1, 6, 6, 1, 3, 57, 0]);
    assert_eq!(
        facts(&[up(0, 0, 2)], &[[[1, -2], [1, 0]]]),
        [1, 8, 11, 4, 1, 134, 0]
    );
    assert_eq!(
        facts(&[up(-1, -1, 3), up(1, 1, -3)], &[]),
        [1, 13, 24, 12, 1, 337, 0]
    );
}

#[test]
fn a_hole_off_the_coarser_lattice_keeps_a_shape_minimal() {
    // Every side has length 6 or 2, so the greatest common divisor would say scale 2.
    let [whole, hole] = [up(0, 0, 6), up(1, 2, 2)].map(|t| build(&[t], &[]).unwrap());
    let rest = whole
        .triangles()
        .iter()
        .filter(|t| !hole.triangles().contains(t));
    let rest: Vec<_> = rest.map(|t| t.map(<[i32; 2]>::from)).collect();
    assert_eq!(facts(&rest, &[])[..4], [1, 28, 60, 32]);
}

#[test]
fn symmetry_is_of_the_shape_and_not_of_its_nodes() {
    assert_eq!(facts(&[], &sides(&up(0, 0, 1))[..2])[4], 1);
}

#[test]
fn bad_pieces_are_named() {
    let message = |triangles: &[Corners<3>], edges: &[Corners<2>]| {
        build(triangles, edges).unwrap_err().to_string()
    };
    let unit = up(0, 0, 1);
    assert_eq!(build(&[], &[]), Err(ShapeError::Empty));
    assert!(
        message(&[unit, [[0, 0], [2, 0], [0, 1]]], &[])
            .starts_with("triangle 2 is off the lattice from (0, 1) to (2, 0)")
    );
    assert!(
        message(&[[[0, 0], [2, 0], [1, 0]]], &[])
            .starts_with("triangle 1 has all its corners on the line")
    );
    assert!(message(&[], &[[[3, 4], [3, 4]]]).starts_with("edge 1 names (3, 4) twice"));
    // Adjacent nodes are not enough: shapes are sets of points.
    assert!(
        message(&[unit, up(2, 0, 1)], &[]).contains("2 pieces: nothing joins (0, 0) to (2, 0)")
    );
    let far = [i32::MAX, i32::MIN];
    assert_eq!(
        build(&[], &[[[0, 0], far]]),
        Err(ShapeError::OutOfRange {
            piece: Piece::Edge(0),
            node: node(far)
        })
    );
}

#[test]
fn work_is_bounded_and_far_shapes_do_not_overflow() {
    let far = Node::MAX_COORDINATE;
    assert!(matches!(
        build(&[up(-far, -far, 2 * far)], &[]),
        Err(ShapeError::TooLarge { .. })
    ));
    assert_eq!(facts(&[], &[[[far - 9999, far], [far, far]]])[0], 9999);
    assert!(matches!(
        build(&[], &[[[0, 0], [10_000, 0]]]),
        Err(ShapeError::TooLarge { .. })
    ));
    let overlapping: Vec<_> = (0..20_000)
        .map(|i| up(i % 3, i % 7, 100 + i % 11))
        .collect();
    assert!(build(&overlapping, &[]).unwrap().is_simply_connected());
    assert_eq!(
        build(&[up(far, far, -2)], &[])
            .unwrap()
            .symmetry()
            .map(|t| t.order()),
        Some(3)
    );
}

#[test]
fn similar_shapes_share_a_minimal_form_and_obey_lemma_3() {
    let mut roll = dice(2);
    for _ in 0..300 {
        let (mut triangles, mut edges, mut at) = (Vec::new(), Vec::new(), Node::ORIGIN);
        for _ in 0..=roll(4) {
            let (way, side) = (Direction::new(roll(6) as u8), 1 + roll(2));
            let next = at + way.offset() * side;
            match roll(2) {
                0 => triangles.push([at, next, at + way.clockwise().offset() * side]),
                _ => edges.push([at, next]),
            }
            at = next;
        }
        let (minimal, _) = Shape::new(&triangles, &edges).unwrap().minimal();
        let (scale, offset) = (1 + roll(6) as u32, node([roll(99) - 50, roll(99) - 50]));
        let isometry = Isometry::all().nth(roll(12) as usize).unwrap();
        let scaled = minimal.scaled(scale);
        assert_eq!(scaled.minimal(), (minimal.clone(), scale));
        assert_eq!(scaled.nodes(), minimal.nodes_at(scale));
        assert_eq!(scaled.nodes().len() as u64, minimal.size_at(scale));

        let copy = scaled.mapped(|node| isometry.node(node) + offset);
        let order = |shape: &Shape| shape.symmetry().map(|turn| u32::from(turn.order()));
        assert_eq!(
            order(&copy),
            order(&minimal).filter(|&k| !scale.is_multiple_of(k))
        );
        let found = scaled.similarity(copy.nodes()).unwrap();
        assert_eq!(found.scale, scale);
        assert!(
            minimal
                .nodes()
                .iter()
                .all(|&node| copy.contains(found.apply(node)))
        );

        let mut spoilt = copy.nodes().to_vec();
        spoilt[0].q -= 2;
        assert_eq!(minimal.similarity(&spoilt), None);
    }
}
