//! A rule of one's own: a line of particles elects a leader or two.
//!
//! Each end sends a wave inwards, and the leader is where the waves meet: one
//! particle, or two if the waves cross. Run it with
//! `cargo run -p pseudopod-engine --example own_rule`.

use pseudopod_engine::check::{Checker, Property, Scene};
use pseudopod_engine::{Engine, Labelling, Limit, Scheduler, Setup};
use pseudopod_lattice::Node;
use pseudopod_model::{Action, Algorithm, Cell, Inbox, Port, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Role {
    Waiting,
    Passed { to: Port },
    Leader,
}

struct Waves;

impl Algorithm for Waves {
    type State = Role;
    type Msg = ();

    fn initial(&self) -> Role {
        Role::Waiting
    }

    fn activate(
        &self,
        role: &mut Role,
        view: View,
        inbox: &Inbox<()>,
        _: Option<bool>,
    ) -> Action<()> {
        let mut action = Action::default();
        let silent = view.ports_with(Cell::Head) - inbox.ports();
        match (*role, silent.first()) {
            (Role::Waiting, None) => *role = Role::Leader,
            (Role::Waiting, Some(to)) if silent.len() == 1 => {
                action.send(to, ());
                *role = Role::Passed { to };
            }
            // The waves crossed, so the neighbour becomes a leader too.
            (Role::Passed { to }, _) if inbox.get(to).is_some() => *role = Role::Leader,
            _ => {}
        }
        action
    }
}

/// There are never more leaders than this, and in the end there is one at least.
struct AtMost(usize);

impl Property<Waves> for AtMost {
    type Look = bool;

    fn look(&self, role: &Role, _: Labelling) -> bool {
        *role == Role::Leader
    }

    fn invariant(&self, scene: Scene<bool>) -> Result<(), String> {
        match scene.particles.iter().filter(|p| p.look).count() {
            leaders if leaders > self.0 => Err(format!("{leaders} leaders")),
            _ => Ok(()),
        }
    }

    fn goal(&self, scene: Scene<bool>) -> bool {
        scene.particles.iter().any(|p| p.look)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let line = |n| (0..n).map(|q| Node::new(q, 0)).collect::<Vec<_>>();

    for scheduler in Scheduler::ALL {
        let mut run = Engine::new(Waves, &line(100), Setup::default().scheduler(scheduler))?;
        run.run(Limit::NONE);
        let leaders = run.particles().filter(|p| *p.state == Role::Leader);
        let nodes: Vec<Node> = leaders.map(|p| p.head).collect();
        println!("{scheduler}: {nodes:?} in {} rounds", run.counts().rounds);
    }

    let report = Checker::new(Waves, AtMost(2)).check(&line(12))?;
    println!("\nAt most two leaders, on a line of 12? Yes: {report}");

    let tie = Checker::new(Waves, AtMost(1)).check(&line(2));
    println!("\nAt most one? No: {}", tie.expect_err("Theorem 1"));
    Ok(())
}
