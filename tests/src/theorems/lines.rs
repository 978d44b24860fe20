//! The theorem of section 3.5, which holds for as long as roles are being assigned.

use super::election::{one_handedness, pairwise_adjacent};
use crate::picture::Picture;
use crate::{Verdict, ensure};
use pseudopod_lattice::{Direction, Node};

/// All particles are contracted, on *k* straight and equal lines. The lines' feet are pairwise
/// adjacent, and each has another on its extension.
pub fn role_assignment(picture: &Picture) -> Verdict {
    one_handedness(picture)?;
    for body in &picture.bodies {
        let head = body.head;
        ensure!(body.tail.is_none(), "{head} is expanded");
        ensure!(body.sight.directrix.is_some(), "{head} is on no directrix");
    }
    let lines = Direction::ALL.map(|way| line(picture, way));
    let lines: Vec<Line> = lines.into_iter().flatten().collect::<Verdict<_>>()?;
    let feet: Vec<Node> = lines.iter().map(|line| line.foot).collect();
    pairwise_adjacent(&feet, "feet of the lines")?;
    for Line { foot, way, length } in &lines {
        ensure!(*length == lines[0].length, "the lines differ in length");
        let behind = foot.neighbour(way.opposite());
        let extends = lines.len() == 1 || feet.contains(&behind);
        ensure!(extends, "no other line begins behind {foot}");
    }
    Ok(())
}

struct Line {
    foot: Node,
    way: Direction,
    length: usize,
}

/// The particles whose directrix runs this way, if there are any.
fn line(picture: &Picture, way: Direction) -> Option<Verdict<Line>> {
    let bodies = picture.bodies.iter();
    let on_it = bodies.filter(|body| body.sight.directrix == Some(way));
    let mut nodes: Vec<Node> = on_it.map(|body| body.head).collect();
    nodes.sort_unstable();
    if way.offset() < Node::ORIGIN {
        nodes.reverse();
    }
    let (foot, length) = (*nodes.first()?, nodes.len());
    let gap = nodes.windows(2).find(|two| two[0].neighbour(way) != two[1]);
    Some(match gap {
        Some(two) => Err(format!("a line breaks or bends after {}", two[0])),
        None => Ok(Line { foot, way, length }),
    })
}
