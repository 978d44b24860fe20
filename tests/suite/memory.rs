//! Constant memory: for a fixed target, no field of any state or message grows with n.

use crate::{ALGORITHMS, scenario, tied};
use pseudopod_engine::{Engine, Limit, Scheduler, Setup};
use pseudopod_formation::{Formation, Phase};
use pseudopod_model::{Action, Algorithm, Cell, Inbox, View};
use pseudopod_scenario::{Node, Scenario};
use serde::Serialize;
use serde_json::Value;
use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};

/// Every number, and the length of every text and list, must stay within this. It is well below the
/// larger n, and below the scale of a line of that many particles.
const BOUND: u64 = 200;
const SIZES: [u32; 2] = [36, 360];

/// A rule, with a record of every state that it enters and every message that it sends.
struct Recorded<A: Algorithm> {
    rule: A,
    states: RefCell<HashSet<A::State>>,
    messages: RefCell<HashSet<A::Msg>>,
}

impl<A: Algorithm> Algorithm for Recorded<A> {
    type State = A::State;
    type Msg = A::Msg;

    fn initial(&self) -> A::State {
        self.rule.initial()
    }

    fn activate(
        &self,
        state: &mut A::State,
        view: View,
        inbox: &Inbox<A::Msg>,
        coin: Option<bool>,
    ) -> Action<A::Msg> {
        let action = self.rule.activate(state, view, inbox, coin);
        self.states.borrow_mut().insert(*state);
        let sent = action.outbox.iter().map(|(_, message)| message);
        self.messages.borrow_mut().extend(sent);
        action
    }

    fn phase(&self, state: &A::State) -> u8 {
        self.rule.phase(state)
    }
}

/// The largest magnitude or length that each field has had, by its path.
#[derive(Default)]
struct Ranges(BTreeMap<String, u64>);

impl Ranges {
    /// Also gives the last phase of the run.
    fn of<A>(rule: A, start: &[Node], setup: Setup) -> (Ranges, u8)
    where
        A: Algorithm<State: Serialize, Msg: Serialize>,
    {
        let (states, messages) = Default::default();
        let mut engine = Engine::new(
            Recorded {
                rule,
                states,
                messages,
            },
            start,
            setup,
        )
        .unwrap();
        engine.run(Limit::NONE);
        let mut ranges = Ranges::default();
        for state in engine.algorithm().states.borrow().iter() {
            ranges.walk(&mut "state".into(), &serde_json::to_value(state).unwrap());
        }
        for message in engine.algorithm().messages.borrow().iter() {
            ranges.walk(
                &mut "message".into(),
                &serde_json::to_value(message).unwrap(),
            );
        }
        (ranges, engine.phase())
    }

    fn walk(&mut self, path: &mut String, value: &Value) {
        let size = match value {
            Value::Null | Value::Bool(_) => 1,
            Value::Number(number) => number.as_f64().unwrap().abs() as u64,
            Value::String(text) => text.len() as u64,
            Value::Array(items) => {
                items.iter().for_each(|item| self.walk(path, item));
                items.len() as u64
            }
            Value::Object(fields) => {
                let length = path.len();
                for (name, field) in fields {
                    path.extend([".", name]);
                    self.walk(path, field);
                    path.truncate(length);
                }
                fields.len() as u64
            }
        };
        match self.0.get_mut(path) {
            Some(largest) => *largest = size.max(*largest),
            None => drop(self.0.insert(path.clone(), size)),
        }
    }

    /// The fields that pass the bound, unless they do so at the smaller n too, and no less: the
    /// Leader's place in the plan ranges over a length that only the target decides.
    fn grown_from(self, small: &Ranges) -> Vec<(String, u64)> {
        let bound = |path: &String| small.0.get(path).map_or(BOUND, |&size| size.max(BOUND));
        let fields = self.0.into_iter();
        fields.filter(|(path, size)| *size > bound(path)).collect()
    }
}

fn stays_under_the_bound(kind: &str, target: &str, adversary: fn(Scenario) -> Scenario) {
    for algorithm in ALGORITHMS {
        let [small, large] = SIZES.map(|n| {
            let scenario = adversary(scenario(algorithm, &format!("{kind}:{n}"), target));
            let rule = Formation::new(algorithm, scenario.target.goal().unwrap());
            let setup = Setup::default()
                .ports(scenario.ports)
                .scheduler(Scheduler::Sync);
            let (ranges, phase) = Ranges::of(rule, &scenario.start.nodes(0).unwrap(), setup);
            assert_eq!(
                phase,
                Phase::ShapeComposition as u8,
                "{algorithm:?}, n = {n}"
            );
            ranges
        });
        assert_eq!(large.grown_from(&small), [], "{algorithm:?}");
    }
}

#[test]
fn memory_is_constant_for_a_line() {
    stays_under_the_bound("blob", "line", |scenario| scenario);
}

#[test]
fn memory_is_constant_for_a_triangle() {
    stays_under_the_bound("tree", "triangle", |scenario| scenario);
}

#[test]
fn memory_is_constant_under_two_and_three_leaders() {
    stays_under_the_bound("tree2", "line", tied);
    stays_under_the_bound("blob3", "triangle", tied);
}

#[test]
fn memory_is_constant_for_a_family() {
    stays_under_the_bound("blob", "sierpinski", |scenario| scenario);
}

/// Tells each particle of a line twice its distance from the nearer end, which no finite state can hold.
struct Distance;

impl Algorithm for Distance {
    type State = Option<u32>;
    type Msg = u32;

    fn initial(&self) -> Option<u32> {
        None
    }

    fn activate(
        &self,
        state: &mut Option<u32>,
        view: View,
        inbox: &Inbox<u32>,
        _: Option<bool>,
    ) -> Action<u32> {
        let (mut action, heads) = (Action::default(), view.ports_with(Cell::Head));
        let heard = inbox.iter().map(|(_, distance)| distance + 2).min();
        if let (None, Some(distance)) = (*state, heard.or((heads.len() == 1).then_some(0))) {
            *state = Some(distance);
            heads.iter().for_each(|port| action.send(port, distance));
        }
        action
    }
}

#[test]
fn a_counter_is_caught() {
    let [small, large] = SIZES.map(|n| {
        let line = Vec::from_iter((0..n as i32).map(|q| Node::new(q, 0)));
        Ranges::of(Distance, &line, Setup::default().scheduler(Scheduler::Sync)).0
    });
    let grown = [("message".into(), 358), ("state".into(), 358)];
    assert_eq!(large.grown_from(&small), grown);
}
