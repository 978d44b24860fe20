//! One binary for all of the crate's tests, since linking several takes longer than running them.

mod check;
mod corpus;
mod figures;
mod files;
mod fuzz;
mod links;
mod runs;
mod starts;
mod sweeps;
mod targets;

use pseudopod_scenario::{Node, Ports, Run, Scenario, Scheduler, gallery};

fn scenario(start: &str, target: &str) -> Scenario {
    Scenario::new(start.parse().unwrap(), gallery::get(target).unwrap())
}

/// Under Theorem 1's adversary.
fn tied(start: &str, target: &str) -> Scenario {
    let mut scenario = scenario(start, target);
    (scenario.ports, scenario.scheduler) = (Ports::Symmetric, Scheduler::Symmetric);
    scenario
}

fn finished(scenario: &Scenario) -> Run {
    let mut run = Run::new(scenario).unwrap();
    run.finish();
    run
}

fn nodes(pairs: &[[i32; 2]]) -> Vec<Node> {
    pairs.iter().map(|&pair| pair.into()).collect()
}

#[track_caller]
fn assert_says(message: impl ToString, parts: &[&str]) {
    let message = message.to_string();
    for part in parts {
        assert!(message.contains(part), "{part:?} is not in {message:?}");
    }
}
