//! Joining configurations again once their labellings have stopped making a difference.

use super::Property;
use super::locals::Locals;
use pseudopod_model::Algorithm;

/// Fewer rows that stand for exactly the same configurations: two that differ only in one
/// particle's set of labellings become one, with the union of the sets.
pub fn regroup<A: Algorithm, P: Property<A>>(
    locals: &mut Locals<A, P>,
    mut rows: Vec<Vec<u32>>,
) -> Vec<Vec<u32>> {
    loop {
        let count = rows.len();
        for particle in 0..rows.first().map_or(0, Vec::len) {
            rows = regroup_by(locals, rows, particle);
        }
        if rows.len() == count {
            return rows;
        }
    }
}

fn regroup_by<A: Algorithm, P: Property<A>>(
    locals: &mut Locals<A, P>,
    mut rows: Vec<Vec<u32>>,
    particle: usize,
) -> Vec<Vec<u32>> {
    fn others(row: &[u32], particle: usize) -> (&[u32], &[u32]) {
        (&row[..particle], &row[particle + 1..])
    }
    rows.sort_unstable_by(|a, b| (others(a, particle), a).cmp(&(others(b, particle), b)));
    let mut regrouped: Vec<Vec<u32>> = Vec::new();
    for group in rows.chunk_by(|a, b| others(a, particle) == others(b, particle)) {
        let first = regrouped.len();
        for row in group {
            let mut kept = regrouped[first..].iter_mut();
            match kept.find_map(|kept| Some((locals.union(kept[particle], row[particle])?, kept))) {
                Some((union, kept)) => kept[particle] = union,
                None => regrouped.push(row.clone()),
            }
        }
    }
    regrouped
}
