//! Small algorithms and starts for the tests.

use pseudopod_engine::Rng;
use pseudopod_lattice::{Direction, Node};
use pseudopod_model::{Action, Algorithm, Cell, Inbox, Operation, Port, PortSet, View};

/// Does seeded nonsense, legal or not, until its fuel is spent; naps now and then.
#[derive(Clone, Copy)]
pub struct Chaos {
    pub seed: u64,
    pub fuel: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mood {
    pub spent: u8,
    pub memory: u8,
    /// Does nothing without mail while it has this view, but for the ports beside it.
    pub nap: Option<(View, PortSet)>,
    pub only_if_expanded: bool,
}

impl Algorithm for Chaos {
    type State = Mood;
    type Msg = u8;

    fn initial(&self) -> Mood {
        Mood {
            spent: 0,
            memory: 0,
            nap: None,
            only_if_expanded: false,
        }
    }

    fn phase(&self, mood: &Mood) -> u8 {
        [0, 1, 3][usize::from(mood.spent) * 2 / usize::from(self.fuel)]
    }

    fn activate(
        &self,
        mood: &mut Mood,
        view: View,
        inbox: &Inbox<u8>,
        coin: Option<bool>,
    ) -> Action<u8> {
        let mut action = Action::default();
        let unchanged = |(then, ignored): (View, PortSet)| {
            (PortSet::ALL - ignored)
                .iter()
                .all(|port| then.at(port) == view.at(port))
        };
        let naps =
            mood.nap.is_some_and(unchanged) && (view.is_expanded() || !mood.only_if_expanded);
        if mood.spent == self.fuel || naps && inbox.is_empty() {
            // Futile, so still idle.
            if let Some(port) = view.ports_with(Cell::Tail).first() {
                action.send(port, 0);
                action.operation = Operation::Expand(port);
            }
            return action;
        }
        let senses = Port::ALL
            .map(|port| view.at(port) as u64 + 4 * inbox.get(port).map_or(0, |m| 1 + u64::from(m)));
        let own = [
            mood.spent.into(),
            mood.memory.into(),
            coin.map_or(2, u64::from),
        ];
        let key = senses
            .iter()
            .chain(&own)
            .fold(self.seed, |key, word| Rng::new(key ^ word).next_u64());
        let mut rng = Rng::new(key);
        if !inbox.is_empty() && rng.below(4) == 0 {
            return action;
        }
        for port in Port::ALL {
            if rng.below(3) == 0 {
                action.send(port, rng.below(3) as u8);
            }
        }
        action.operation = match rng.below(12) {
            port @ 0..3 => Operation::Expand(Port::new((2 * port + rng.below(2)) as u8)),
            3..7 => Operation::Contract,
            _ => Operation::Stay,
        };
        *mood = Mood {
            spent: mood.spent + 1,
            memory: rng.below(4) as u8,
            nap: None,
            only_if_expanded: false,
        };
        if mood.spent == self.fuel {
            (action.rests, action.ignores) = (true, PortSet::ALL);
        } else if rng.below(3) == 0 {
            let others = View::from_sets(
                view.ports_with(Cell::Head),
                view.ports_with(Cell::Tail),
                None,
            );
            let some = PortSet::from_bits(rng.below(64) as u8);
            let (after, ignored) = match action.operation {
                Operation::Stay => (view, some),
                Operation::Contract => (others, some),
                Operation::Expand(_) => (view, PortSet::ALL),
            };
            // Having expanded it naps whatever it sees; if it fails to, it has promised nothing.

            mood.nap = Some((after, ignored));
            mood.only_if_expanded = matches!(action.operation, Operation::Expand(_));
            (action.rests, action.ignores) = (true, ignored);
        }
        action
    }
}

pub fn line(n: i32) -> Vec<Node> {
    (0..n).map(|q| Node::new(q, 0)).collect()
}

/// A connected start of about `n` nodes that a turn of order 2 or 3 keeps, or none for order 1.
pub fn blob(n: usize, order: u8, rng: &mut Rng) -> Vec<Node> {
    let mut nodes = Vec::new();
    let mut next = Node::ORIGIN;
    while nodes.len() < n {
        if !nodes.contains(&next) {
            for _ in 0..order {
                nodes.push(next);
                next = next.rotated(6 / order) + Node::new(1, 0);
            }
        }
        next = nodes[rng.below(nodes.len() as u32) as usize]
            .neighbour(Direction::new(rng.below(6) as u8));
    }
    nodes
}

/// An algorithm with a byte of state, from a function that fills in the action. Each hundred
/// states are a phase.
#[derive(Clone, Copy)]
pub struct Rule(pub fn(&mut u8, Senses, &mut Action<u8>));

#[derive(Clone, Copy)]
pub struct Senses {
    pub view: View,
    pub inbox: Inbox<u8>,
    pub coin: Option<bool>,
}

impl Senses {
    pub fn neighbours(&self) -> impl Iterator<Item = Port> {
        self.view.ports_with(Cell::Head).iter()
    }

    pub fn message(&self) -> Option<u8> {
        self.inbox.iter().next().map(|(_, message)| message)
    }
}

impl Algorithm for Rule {
    type State = u8;
    type Msg = u8;

    fn initial(&self) -> u8 {
        0
    }

    fn phase(&self, state: &u8) -> u8 {
        state / 100
    }

    fn activate(
        &self,
        state: &mut u8,
        view: View,
        &inbox: &Inbox<u8>,
        coin: Option<bool>,
    ) -> Action<u8> {
        let mut action = Action::default();
        self.0(state, Senses { view, inbox, coin }, &mut action);
        action
    }
}
