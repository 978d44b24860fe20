//! The theorems of sections 3.1 to 3.4. Each phase's result must hold from the moment that any
//! particle reports the next phase.

use super::forest::Forest;
use crate::picture::Picture;
use crate::{Verdict, ensure};
use pseudopod_formation::Role;
use pseudopod_lattice::{Node, holes, pieces};

/// The Eligible particles form a simply connected shape, and nobody moves.
pub fn lattice_consumption(picture: &Picture) -> Verdict {
    all_at_home(picture)?;
    let eligible = homes(picture, &[Role::Eligible, Role::Candidate]);
    let pieces = pieces(&eligible).len();
    ensure!(pieces == 1, "the Eligible particles form {pieces} pieces");
    ensure!(holes(&eligible).is_empty(), "the Eligible enclose a hole");
    if picture.with_role(&[Role::Candidate]).next().is_some() {
        pairwise_adjacent(&eligible, "Eligible particles with a Candidate among them")?;
    }
    Ok(())
}

/// The Candidates are all that is left of the Eligible, and nobody moves.
pub fn spanning_forest(picture: &Picture) -> Verdict {
    all_at_home(picture)?;
    none_is(picture, &[Role::Eligible])?;
    pairwise_adjacent(&homes(picture, &[Role::Candidate]), "Candidates")?;
    Forest::of(picture).children_are_true()
}

/// The forest spans the start, nobody strays, and all who know a handedness know the same.
pub fn handedness_agreement(picture: &Picture) -> Verdict {
    for body in &picture.bodies {
        let (home, head) = (body.home, body.head);
        ensure!(home.distance(head) <= 1, "{home} has strayed to {head}");
    }
    spanning(picture)?;
    one_handedness(picture)
}

/// The start is restored and has one handedness. Once there is a Leader, either it is the root of a
/// spanning tree, or the roots tie on a forest that has their symmetry.
pub fn leader_election(picture: &Picture) -> Verdict {
    all_at_home(picture)?;
    for body in &picture.bodies {
        let (home, knows) = (body.home, body.sight.handedness.is_some());
        ensure!(knows, "{home} has not been told a handedness");
    }
    one_handedness(picture)?;
    let forest = spanning(picture)?;
    if picture.with_role(&[Role::Leader]).next().is_none() {
        return Ok(());
    }
    let roots = forest.roots();
    forest.spans_from(&roots)?;
    match roots.len() {
        1 => Ok(()),
        k => forest.is_symmetric(k),
    }
}

/// A forest that spans the start, but for candidates that have just yielded to a winner.
fn spanning(picture: &Picture) -> Verdict<Forest> {
    none_is(picture, &[Role::Eligible, Role::Eroded])?;
    let forest = Forest::of(picture);
    let roots = forest.roots();
    let candidates = homes(picture, &[Role::Candidate, Role::Leader]);
    let are_roots = candidates.len() == roots.len() && roots.iter().all(|r| candidates.contains(r));
    ensure!(are_roots, "the roots {roots:?} are not the candidates");
    ensure!(!roots.is_empty(), "every candidate has been eliminated");
    let tops = [roots, forest.unclaimed()].concat();
    pairwise_adjacent(&tops, "candidates")?;
    forest.spans_from(&tops)?;
    Ok(forest)
}

pub fn one_handedness(picture: &Picture) -> Verdict {
    let mut known = picture.bodies.iter().filter_map(|b| b.sight.handedness);
    let first = known.next();
    ensure!(known.all(|it| Some(it) == first), "handedness differs");
    Ok(())
}

fn all_at_home(picture: &Picture) -> Verdict {
    for body in &picture.bodies {
        let (home, at_home) = (body.home, body.head == body.home && body.tail.is_none());
        ensure!(at_home, "{home} is not contracted where it started");
    }
    Ok(())
}

fn none_is(picture: &Picture, roles: &[Role]) -> Verdict {
    match picture.with_role(roles).next() {
        Some(body) => Err(format!("{} is still {:?}", body.home, body.sight.role)),
        None => Ok(()),
    }
}

fn homes(picture: &Picture, roles: &[Role]) -> Vec<Node> {
    picture.with_role(roles).map(|body| body.home).collect()
}

/// On this grid, that also means at most three.
pub fn pairwise_adjacent(nodes: &[Node], what: &str) -> Verdict {
    ensure!(!nodes.is_empty(), "there are no {what}");
    for (i, &a) in nodes.iter().enumerate() {
        for &b in &nodes[..i] {
            ensure!(a.distance(b) == 1, "the {what} at {a} and {b} are apart");
        }
    }
    Ok(())
}
