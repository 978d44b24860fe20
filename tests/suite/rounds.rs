//! How the counts grow. They are exact, so no clock is involved.

use crate::{scenario, tied};
use pseudopod_scenario::{Outcome, Phase, Run, Scenario, Scheduler, Variant};

fn finished(mut scenario: Scenario) -> Run {
    scenario.scheduler = Scheduler::Sync;
    let mut run = Run::new(&scenario).unwrap();
    assert_eq!(run.finish(), Outcome::Formed);
    run
}

/// Quadratic growth would be 16-fold. A phase that stays under 2n rounds is left out, since the
/// fixed costs and the luck of a start outweigh its growth.
#[test]
fn improved_rounds_grow_linearly_in_every_phase() {
    let settings = [
        ("hexagon", "triangle", false),
        ("tree", "ring", false),
        ("line", "line", true),
        ("tree3", "triangle", true),
    ];
    for (kind, target, tie) in settings {
        let [small, large] = [210, 840].map(|n| {
            let scenario = scenario(Variant::Improved, &format!("{kind}:{n}"), target);
            finished(if tie { tied(scenario) } else { scenario }).phases()
        });
        for (small, large) in small.iter().zip(&large) {
            let (name, rounds) = (large.name, (small.rounds, large.rounds));
            let is_linear = large.rounds <= (6 * small.rounds).max(2 * 840);
            assert!(is_linear, "{kind} to {target}, {name:?}: {rounds:?}");
        }
    }
}

#[test]
fn only_the_paper_spends_a_round_trip_on_each_code() {
    let [paper, improved] = [Variant::Paper, Variant::Improved].map(|algorithm| {
        let mut scenario = tied(scenario(algorithm, "line:200", "line"));
        scenario.scheduler = Scheduler::Sync;
        let mut run = Run::new(&scenario).unwrap();
        run.run_until(Phase::LeaderElection);
        run.phases()[Phase::LeaderElection as usize].rounds
    });
    // Each of 100 codes goes there and back, over 50 edges on average.
    assert!(paper >= 100 * 99, "{paper}");
    assert!(improved <= 210, "{improved}");
}

#[test]
fn improved_makes_no_more_moves_than_the_paper() {
    let settings = [
        ("hexagon:330", "triangle", false),
        ("tree:300", "hollow-triangle", false),
        ("hexagon:301", "line", false),
        ("blob3:330", "triangle", true),
    ];
    for (start, target, tie) in settings {
        let [paper, improved] = [Variant::Paper, Variant::Improved].map(|algorithm| {
            let scenario = scenario(algorithm, start, target);
            finished(if tie { tied(scenario) } else { scenario }).moves()
        });
        assert!(
            improved <= paper,
            "{start} to {target}: {improved} > {paper}"
        );
    }
}
